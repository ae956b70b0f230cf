package io.flowshop.search.separate;

import io.flowshop.search.kernel.CountLoops;

/** One entry of count, class and offset per sum that occurs: for classes of few orders. */
record SparseSumCounts(long[] entries) implements SumCounts {
  /** For a search without a distribution. */
  static final SumCounts NONE = new SparseSumCounts(new long[0]);

  /** The widths of two of an entry's fields; the count has the other 26 bits. */
  static final int CLASS_BITS = 19;

  static final int OFFSET_BITS = 19;

  static SparseSumCounts of(int[] counts, int[] starts, int filled) {
    // Every bin is written and only a filled one kept, since no predictor could guess which.
    long[] entries = new long[filled];
    int next = 0;
    for (int index = 0; index < starts.length - 1; index++) {
      for (int bin = starts[index]; bin < starts[index + 1] - CountLoops.SLACK; bin++) {
        entries[next] =
            (((long) counts[bin] << CLASS_BITS | index) << OFFSET_BITS) | (bin - starts[index]);
        next += Integer.signum(counts[bin]);
      }
    }
    return new SparseSumCounts(entries);
  }

  @Override
  public void addAll(int[] bins, int[] at, CountLoops loops) {
    // One flat loop: classes are too short for a loop of their own to be predicted.
    for (long entry : entries) {
      bins[at[classOf(entry)] + offset(entry)] += count(entry);
    }
  }

  @Override
  public long bytes() {
    return (long) Long.BYTES * entries.length;
  }

  private static int offset(long entry) {
    return (int) entry & ((1 << OFFSET_BITS) - 1);
  }

  private static int classOf(long entry) {
    return (int) (entry >>> OFFSET_BITS) & ((1 << CLASS_BITS) - 1);
  }

  private static int count(long entry) {
    return (int) (entry >>> (OFFSET_BITS + CLASS_BITS));
  }
}
