/**
 * Estimates how many orders lie beyond each value, out to the extremes, by multilevel splitting.
 */
package io.flowshop.tails;
