/**
 * Exact search of a synchronous line without listing its orders.
 *
 * <p>No cycle sees both sides of M - 1 consecutive jobs, the <em>separator</em>. For one separator
 * and one division of the other jobs into a left and a right set, the two sides' times are thus
 * independent: their extremes add, and their distributions convolve.
 */
package io.flowshop.search.separate;
