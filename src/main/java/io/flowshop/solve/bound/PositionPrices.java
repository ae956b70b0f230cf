package io.flowshop.solve.bound;

/**
 * How far the pricing of a {@link PositionBound} has come.
 *
 * @param blend by position: a blend of the jobs that have been assigned to it, as their numbers
 * @param bound the best so far
 * @param settled whether more steps would gain little
 */
public record PositionPrices(double[][] blend, int steps, long bound, boolean settled) {}
