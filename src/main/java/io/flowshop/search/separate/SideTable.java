package io.flowshop.search.separate;

import io.flowshop.search.kernel.CountLoops;
import java.util.Arrays;

/**
 * All orders of one set of jobs on one side of a separator. Orders that leave the same cycles open,
 * as those do that end in the same M - 1 jobs, form a <em>class</em>: they differ only in the sum
 * of their closed cycles. Not changed once built.
 */
final class SideTable {
  private static final int OVERHEAD_BYTES = 400;

  final int classes;

  /** By open cycle, then by class: the longest operation so far. */
  final int[][] open;

  final Edge least;
  final Edge greatest;

  /** The distribution of each class's closed sum; empty if the search needs none. */
  final SumCounts sumCounts;

  SideTable(int classes, int[][] open, Edge least, Edge greatest, SumCounts sumCounts) {
    this.classes = classes;
    this.open = open;
    this.least = least;
    this.greatest = greatest;
    this.sumCounts = sumCounts;
  }

  /** The size of a table without its counts. */
  static long bytes(int openCycles, int classes) {
    return OVERHEAD_BYTES
        + (long) Integer.BYTES * ((openCycles + 2L) * (classes + CountLoops.SLACK) + 6L * classes);
  }

  long bytes() {
    return bytes(open.length, classes) + sumCounts.bytes();
  }

  /**
   * For each class, an extreme of its closed sums, how many orders have that, and the first of
   * them, which is {@link io.flowshop.search.Packed}.
   */
  record Edge(int[] sums, int[] counts, long[] orders) {

    Edge(int capacity) {
      this(new int[capacity], new int[capacity], new long[capacity]);
    }

    /**
     * Takes in orders whose sum may beat the class's: be lower if {@code sign} is -1, else higher.
     */
    void offer(int index, int sign, int sum, int count, long order) {
      if (counts[index] == 0 || Integer.compare(sum, sums[index]) == sign) {
        sums[index] = sum;
        counts[index] = count;
        orders[index] = order;
      } else if (sum == sums[index]) {
        counts[index] += count;
        orders[index] = Math.min(orders[index], order);
      }
    }

    /** Copies the first classes out, and clears them here. */
    Edge take(int classes) {
      Edge taken =
          new Edge(
              padded(sums, classes),
              Arrays.copyOf(counts, classes),
              Arrays.copyOf(orders, classes));
      Arrays.fill(counts, 0, classes, 0);
      return taken;
    }
  }

  /** A copy whose slack repeats class 0, and so changes no extreme. */
  static int[] padded(int[] byClass, int classes) {
    int[] padded = Arrays.copyOf(byClass, classes + CountLoops.SLACK);
    Arrays.fill(padded, classes, padded.length, byClass[0]);
    return padded;
  }
}
