/** Evaluates every order of a range of ranks. */
package io.flowshop.search.enumerate;
