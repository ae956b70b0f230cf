/** Writes every order of a range of ranks to Parquet. */
package io.flowshop.search.export;
