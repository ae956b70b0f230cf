/**
 * The innermost loops, in a vector and a scalar form that give identical results.
 *
 * <p>Vector loops call the API directly, never through a helper that returns a vector. The compiler
 * always inlines the API, but in a large method it stops inlining anything else, and each vector
 * would then be allocated: ten times as slow.
 */
package io.flowshop.search.kernel;
