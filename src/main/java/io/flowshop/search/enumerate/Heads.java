package io.flowshop.search.enumerate;

import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.search.Permutations;

/**
 * The fronts that every arrangement of a few of a block's jobs leaves on one line. They are kept
 * for all sets with fewer jobs than a head, so that each head costs a single append. Sets are bits,
 * and name jobs by their index in the block.
 */
abstract sealed class Heads permits LaneHeads, PlainHeads {
  private static final int INDEX_BITS = 4;

  /** The index that stands for the job before the block. All its bits are set. */
  private static final int BEFORE_BLOCK = (1 << INDEX_BITS) - 1;

  final Line line;

  private final int[] jobs = new int[BEFORE_BLOCK + 1];

  /** By set: its arrangements, as packed indexes with the last job lowest. */
  private final int[][] arrangements;

  Heads(Line line, int largestBlock) {
    this.line = line;
    arrangements = new int[1 << largestBlock][];
    arrangements[0] = new int[] {BEFORE_BLOCK};
  }

  /** Keeps the front of the empty set. */
  abstract void start(long[] front);

  /** Keeps the current heads as arrangements of a set, from the one with this number on. */
  abstract void keep(int set, int from, int count);

  /** Turns to the heads in which a job, if there is one, follows each arrangement of a set. */
  abstract void select(int set, int job);

  /** Writes the front of one of the current heads. */
  abstract void front(int head, long[] front);

  /** Turns to the block {@code [from, to)} of an order, with heads of this length. */
  final void tabulate(int[] order, int from, int to, int headLength) {
    System.arraycopy(order, from, jobs, 0, to - from);
    long[] before = line.firstState();
    jobs[BEFORE_BLOCK] = Shop.NO_JOB;
    for (int position = 0; position < from; position++) {
      line.append(before, jobs[BEFORE_BLOCK], order[position], before);
      jobs[BEFORE_BLOCK] = order[position];
    }
    start(before);
    for (int set = 1; set < 1 << (to - from); set++) {
      if (Integer.bitCount(set) < headLength) {
        tabulate(set);
      }
    }
  }

  private void tabulate(int set) {
    boolean known = arrangements[set] != null;
    if (!known) {
      arrangements[set] = new int[count(set)];
    }
    for (int rest = set, from = 0; rest != 0; rest &= rest - 1) {
      int last = Integer.numberOfTrailingZeros(rest);
      int[] shorter = arrangements[set ^ (1 << last)];
      for (int index = 0; !known && index < shorter.length; index++) {
        arrangements[set][from + index] = (shorter[index] << INDEX_BITS) | last;
      }
      select(set ^ (1 << last), jobs[last]);
      keep(set, from, shorter.length);
      from += shorter.length;
    }
  }

  /** How many arrangements a set has. */
  static int count(int set) {
    return (int) Permutations.smallFactorial(Integer.bitCount(set));
  }

  final int lastJob(int set, int arrangement) {
    return jobs[arrangements[set][arrangement] & BEFORE_BLOCK];
  }

  /** Writes an arrangement into an order, from this position on. */
  final void writeOrder(int set, int arrangement, int[] order, int from) {
    int packed = arrangements[set][arrangement];
    for (int position = from + Integer.bitCount(set) - 1; position >= from; position--) {
      order[position] = jobs[packed & BEFORE_BLOCK];
      packed >>>= INDEX_BITS;
    }
  }
}
