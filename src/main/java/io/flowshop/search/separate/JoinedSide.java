package io.flowshop.search.separate;

import io.flowshop.search.Packed;
import io.flowshop.search.kernel.Bins;
import io.flowshop.search.kernel.CountLoops;

/** One side's times, from its end of the order to the separator's far edge, for all its orders. */
final class JoinedSide {
  final Bins bins;

  private final TableBuilder tables;
  private final CountLoops loops;
  private SideTable table;
  private int set;

  /** By class: the sum of the cycles that it shares with the separator. */
  private int[] shared = new int[0];

  private int[] firstBins = new int[0];
  private int least;
  private int greatest;

  JoinedSide(Side side, int openCycles, int ceiling, CountLoops loops) {
    this.loops = loops;
    bins = CountLoops.bins(side.distribution() ? ceiling : 0);
    tables = new TableBuilder(side, openCycles, loops);
    table = tables.table(0);
  }

  /**
   * Turns to this set of jobs beside a separator that fills the shared cycles up to these floors.
   */
  void join(int newSet, int[] floors) {
    if (newSet != set) {
      set = newSet;
      table = tables.table(set);
    }
    if (shared.length < table.classes + CountLoops.SLACK) {
      shared = new int[2 * table.classes + CountLoops.SLACK];
      firstBins = new int[shared.length];
    }
    loops.sumOfMaxima(table.open, floors, shared, table.classes);
    least = loops.leastSum(shared, table.least.sums(), table.classes);
    greatest = loops.greatestSum(shared, table.greatest.sums(), table.classes);
  }

  int extreme(boolean best) {
    return best ? least : greatest;
  }

  /** Adds the distribution of the side's time to the bins. */
  void count() {
    int[] leastSums = table.least.sums();
    for (int index = 0; index < table.classes; index++) {
      firstBins[index] = shared[index] + leastSums[index];
    }
    bins.widen(least, greatest);
    table.sumCounts.addAll(bins.counts, firstBins, loops);
  }

  /** Writes the first order that reaches an extreme into {@code order}, and returns how many do. */
  long writeOrder(boolean best, int[] freeJobs, int[] order, int from) {
    SideTable.Edge edge = best ? table.least : table.greatest;
    long count = 0;
    long first = Long.MAX_VALUE;
    for (int index = 0; index < table.classes; index++) {
      if (shared[index] + edge.sums()[index] == extreme(best)) {
        count += edge.counts()[index];
        first = Math.min(first, edge.orders()[index]);
      }
    }
    for (int place = 0, length = Integer.bitCount(set); place < length; place++) {
      order[from + place] = freeJobs[Packed.jobAt(first, length, place)];
    }
    return count;
  }
}
