/**
 * The Java API, which the command line uses too. Start at {@link io.flowshop.Flowshop}.
 *
 * <p>The API is this package, the accessors of the records in {@code io.flowshop.result}, and
 * {@code io.flowshop.model}, without what is marked as internal. Everything else is internal,
 * whether or not Java calls it public.
 */
package io.flowshop;
