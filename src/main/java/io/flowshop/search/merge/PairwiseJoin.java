package io.flowshop.search.merge;

import io.flowshop.line.Joinable;
import io.flowshop.line.Line;
import io.flowshop.search.kernel.BackTable;
import io.flowshop.search.kernel.Bins;
import io.flowshop.search.kernel.CountLoops;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.work.Budget;
import org.jspecify.annotations.Nullable;

/** Joins every front of one half with every back of the other. It belongs to one thread. */
final class PairwiseJoin implements Join {
  private final boolean cumulative;
  private final int entries;
  private final int ceiling;
  private final Kernel kernel;
  private final CountLoops loops;
  private final long[] profile;
  private final Bins frontBins;
  private final Bins backBins;
  private BackTable table;
  private int capacity = 1;

  PairwiseJoin(Line line, int ceiling, Kernel kernel) {
    cumulative = line.isCumulative();
    entries = line.stateSize();
    this.ceiling = ceiling;
    this.kernel = kernel;
    loops = kernel.countLoops();
    profile = new long[BackTable.rowsFor(entries)];
    frontBins = CountLoops.bins(ceiling);
    backBins = CountLoops.bins(ceiling);
    table = kernel.backTable(entries, capacity, ceiling);
  }

  @Override
  public boolean count(Half fronts, Half backs, double[] orders, Budget budget) {
    tabulate(backs);
    for (int front = 0; front < fronts.size(); front++) {
      if (front % 256 == 0 && budget.expired()) {
        return false;
      }
      // The backs' counts are moved by their joins with this profile, and summed. One convolution
      // then adds the profile's own offsets.
      join(fronts, front);
      addBacks(backs);
      fronts.addTo(frontBins, front, loops);
      loops.convolve(frontBins, backBins, orders);
      frontBins.clear();
      backBins.clear();
    }
    return true;
  }

  private void addBacks(Half backs) {
    int[] bins = backBins.counts;

    int[] counts = backs.counts();
    int start = backs.start(0);

    int least = ceiling;
    int greatest = 0;
    if (backs.totalWidth() == backs.size()) {
      // Each profile has one count, as on a buffered line. A call would cost more than the sum.
      for (int back = 0; back < backs.size(); back++) {
        int at = (int) table.value(back) + backs.offset(back, true);
        bins[at] += counts[start + back];
        least = Math.min(least, at);
        greatest = Math.max(greatest, at);
      }
    } else {
      for (int back = 0; back < backs.size(); back++) {
        int at = (int) table.value(back) + backs.offset(back, true);
        backs.addCounts(back, bins, at, loops);
        least = Math.min(least, at);
        greatest = Math.max(greatest, at + backs.width(back) - 1);
      }
    }
    backBins.widen(least, greatest);
  }

  /**
   * The two halves of the first order that has this makespan, which is the least or the greatest of
   * all. Null if its first half would come after {@code latest}.
   */
  long @Nullable [] firstOrder(Half fronts, Half backs, boolean least, long makespan, long latest) {
    long[] utmost = utmostBack(backs, least);
    boolean isTabulated = false;
    long[] first = null;
    for (int front = 0; front < fronts.size(); front++) {
      long head = fronts.firstOrder(front, least);
      if (head > (first == null ? latest : first[0])) {
        continue;
      }
      long rest = makespan - fronts.offset(front, least);
      fronts.copyProfile(front, profile);
      long reach = Joinable.join(cumulative, profile, utmost, entries);
      if (least ? reach > rest : reach < rest) {
        continue;
      }
      if (!isTabulated) {
        tabulate(backs);
        isTabulated = true;
      }
      join(fronts, front);
      for (int back = 0; back < backs.size(); back++) {
        if (table.value(back) + backs.offset(back, least) == rest
            && (first == null || head < first[0] || backs.firstOrder(back, least) < first[1])) {
          first = new long[] {head, backs.firstOrder(back, least)};
        }
      }
    }
    return first;
  }

  /** In each entry the least of all backs, or the greatest, with their offsets put back. */
  private long[] utmostBack(Half backs, boolean least) {
    long[] utmost = new long[entries];
    for (int entry = 0; entry < entries; entry++) {
      boolean hasOffset = entry == 0 || !cumulative;
      int most = least ? Integer.MAX_VALUE : 0;
      for (int back = 0; back < backs.size(); back++) {
        int value = backs.entry(back, entry) + (hasOffset ? backs.offset(back, least) : 0);
        most = least ? Math.min(most, value) : Math.max(most, value);
      }
      utmost[entry] = most;
    }
    return utmost;
  }

  private void tabulate(Half backs) {
    if (backs.size() > capacity) {
      capacity = 2 * backs.size();
      table = kernel.backTable(entries, capacity, ceiling);
    }
    for (int back = 0; back < backs.size(); back++) {
      for (int entry = 0; entry < entries; entry++) {
        table.set(entry, back, backs.entry(back, entry));
      }
    }
    table.seal(backs.size());
  }

  private void join(Half fronts, int front) {
    fronts.copyProfile(front, profile);
    if (cumulative) {
      table.sumOfMaxima(profile);
    } else {
      table.maxOfSums(profile);
    }
  }
}
