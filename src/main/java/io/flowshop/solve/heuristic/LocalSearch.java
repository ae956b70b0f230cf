package io.flowshop.solve.heuristic;

import io.flowshop.work.Budget;

/** A search that moves from order to order, and can be carried on by another task. */
public interface LocalSearch {

  /**
   * Goes on from an order until the budget ends, or the {@code lowerBound} is reached. How readily
   * it accepts a worse order goes from {@code heat} to {@code finalHeat} meanwhile, where 1 is hot
   * and 0 is cold.
   */
  Moved improve(
      int[] start, double heat, double finalHeat, long seed, long lowerBound, Budget budget);
}
