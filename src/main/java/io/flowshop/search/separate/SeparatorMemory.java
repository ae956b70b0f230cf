package io.flowshop.search.separate;

import io.flowshop.problem.Problem;
import io.flowshop.search.Permutations;
import io.flowshop.search.kernel.CountLoops;
import java.util.Arrays;
import java.util.LongSummaryStatistics;

/**
 * Forecasts how large the tables are, and divides a share of the heap between them. The constants
 * are fitted to Taillard-style times; they steer choices, never results.
 */
final class SeparatorMemory {
  private static final double HEAP_SHARE = 0.5;

  /** The part of that share which is for recent tables. */
  private static final double RECENT_SHARE = 0.15;

  /** Tables may be this much larger than forecast, and still all stay. */
  private static final double MARGIN = 1.2;

  private final Shape shape;
  private final boolean distribution;

  /** The longest time less the shortest. */
  private final long timeRange;

  /** By size of set: the share of its tables that can stay, and what one side may spend on them. */
  private final double[] lastingShares;

  private final long[] lastingBytes;
  private final long recentBytes;

  SeparatorMemory(Problem problem, Shape shape, boolean distribution, long heapBytes) {
    this.shape = shape;
    this.distribution = distribution;
    LongSummaryStatistics times =
        Arrays.stream(problem.shop().times()).flatMapToLong(Arrays::stream).summaryStatistics();
    timeRange = times.getMax() - times.getMin();
    lastingShares = new double[shape.left() + 1];
    lastingBytes = new long[shape.left() + 1];
    recentBytes = (long) (RECENT_SHARE * HEAP_SHARE * heapBytes / 2);

    // Small sets first: every larger table is built from them.
    long room = (long) ((1 - RECENT_SHARE) * HEAP_SHARE * heapBytes);
    for (int size = 0; size <= shape.left(); size++) {
      int sides = size <= shape.right() ? 2 : 1;
      double needed = Shape.sets(shape.free(), size) * tableBytes(size);
      lastingBytes[size] = Math.min(room / sides, (long) (MARGIN * needed));
      lastingShares[size] = Math.min(1, lastingBytes[size] / needed);
      room -= sides * lastingBytes[size];
    }
  }

  long lastingBytes(int size) {
    return lastingBytes[size];
  }

  double lastingShare(int size) {
    return lastingShares[size];
  }

  /** What the threads together may spend on one side's recent tables. */
  long recentBytes() {
    return recentBytes;
  }

  /**
   * How many classes a table has. Sequences of last jobs merge into one class more often, the more
   * of them there are.
   */
  double classes(int size) {
    int last = Math.min(size, shape.separator());
    double survival = 0.55 + 0.35 * Math.pow((double) last / Math.max(1, size), 2);
    return Permutations.arrangements(size, last).doubleValue()
        * Math.pow(survival, Math.max(0, last - 1));
  }

  /** How many values the time of a whole side spans. */
  double sideWidth(int size) {
    return 1 + timeRange * Math.sqrt(size);
  }

  /** What it costs to add a table's counts to dense bins. */
  double sumCountsCost(int size) {
    return distribution
        ? Math.min(
            SumCounts.ENTRY_COST * filledBins(size),
            bins(size) + SumCounts.CLASS_COST * classes(size))
        : 0;
  }

  /** The dense bins of a table, with their slack. */
  double bins(int size) {
    double closedCycles = Math.max(0, size - 1 - 0.65 * shape.separator());
    return distribution
        ? classes(size) * (1 + 0.25 * timeRange * closedCycles + CountLoops.SLACK)
        : 0;
  }

  private double filledBins(int size) {
    return Math.min((double) Permutations.smallFactorial(size), bins(size));
  }

  private double tableBytes(int size) {
    double sumCounts = Long.BYTES * filledBins(size);
    if (distribution && SumCounts.isDenseQuicker(filledBins(size), bins(size), classes(size))) {
      double greatestCount = 2 + 16 * Permutations.smallFactorial(size) / bins(size);
      int fields = Math.max(1, (int) (Integer.SIZE * Math.log(2) / Math.log(2 * greatestCount)));
      sumCounts = 1.2 * Integer.BYTES * bins(size) / fields;
    }
    return SideTable.bytes(shape.separator(), (int) classes(size) + 1) + sumCounts;
  }
}
