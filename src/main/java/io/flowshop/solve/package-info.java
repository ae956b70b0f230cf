/**
 * The best order at any size. Heuristics lower the incumbent, branch and bound raises the lower
 * bound, and the optimum is proved when the two meet.
 */
package io.flowshop.solve;
