/**
 * Splitting by merging equal states. Each way to divide the jobs into a first and a second half is
 * a rank. The orders of a half leave far fewer different states than there are orders, so each
 * state is kept once, with a count, and the two halves' states are joined.
 */
package io.flowshop.search.merge;
