/** Evaluates orders drawn at random. */
package io.flowshop.search.sample;
