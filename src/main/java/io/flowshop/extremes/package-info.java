/**
 * The best and the worst orders with their ties, by searches that pass over what a bound rules out.
 */
package io.flowshop.extremes;
