package io.flowshop.extremes;

import io.flowshop.line.Joinable;
import io.flowshop.line.Shop;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.work.Resources;

/**
 * For each set of free jobs, the entry-wise greatest {@linkplain Joinable back} of its
 * arrangements. Where a makespan is the greatest sum of a front's entry and a back's, some
 * arrangement reaches each entry, so this bound on the worst order is exact.
 */
final class GreatestBacks {
  /** So many take about a second. */
  private static final double MOST_STEPS = 1.5e9;

  private static final double HEAP_SHARE = 0.25;

  private final int size;
  private final int[] entries;

  GreatestBacks(Problem problem) {
    Joinable line = (Joinable) problem.line();
    int[] jobs = OrderSpace.of(problem).freeJobs();
    size = problem.line().stateSize();
    entries = new int[size << jobs.length];
    long[] back = new long[size];
    for (int index = problem.last().length - 1; index >= 0; index--) {
      line.prepend(back, Shop.NO_JOB, problem.last()[index], back);
    }
    raise(0, back);
    long[] longer = new long[size];
    int all = (1 << jobs.length) - 1;
    for (int set = 0; set < all; set++) {
      for (int entry = 0; entry < size; entry++) {
        back[entry] = at(set, entry);
      }
      for (int rest = all ^ set; rest != 0; rest &= rest - 1) {
        line.prepend(back, Shop.NO_JOB, jobs[Integer.numberOfTrailingZeros(rest)], longer);
        raise(set | Integer.lowestOneBit(rest), longer);
      }
    }
  }

  /**
   * Whether the table is worth making for a problem that has a {@link PathGraph}, and fits this
   * heap.
   */
  static boolean suit(Problem problem, Resources here) {
    double cells = Math.scalb((double) problem.line().stateSize(), problem.freeJobs());
    return !problem.hasCycles()
        && problem.ceiling() <= Integer.MAX_VALUE
        && cells * problem.freeJobs() <= MOST_STEPS
        && cells * Integer.BYTES <= HEAP_SHARE * here.heapBytes();
  }

  long at(long set, int entry) {
    return entries[(int) set * size + entry];
  }

  private void raise(int set, long[] back) {
    for (int entry = 0, at = set * size; entry < size; entry++, at++) {
      entries[at] = Math.max(entries[at], (int) back[entry]);
    }
  }
}
