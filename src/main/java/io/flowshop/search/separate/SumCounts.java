package io.flowshop.search.separate;

import io.flowshop.search.kernel.CountLoops;

/** For each class of a table, how many of its orders have each sum, counted from its least one. */
sealed interface SumCounts permits DenseSumCounts, SparseSumCounts {

  /** What it costs to add a sparse entry, and to start on a dense class, in dense bins. */
  int ENTRY_COST = 8;

  int CLASS_COST = 64;

  /** Adds every class to the bins, the least sum of each going to the bin that {@code at} gives. */
  void addAll(int[] bins, int[] at, CountLoops loops);

  long bytes();

  static boolean isDenseQuicker(double filledBins, double bins, double classes) {
    return ENTRY_COST * filledBins > bins + CLASS_COST * classes;
  }
}
