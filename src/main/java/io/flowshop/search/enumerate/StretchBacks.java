package io.flowshop.search.enumerate;

import io.flowshop.line.Joinable;
import io.flowshop.line.Line;
import io.flowshop.line.Shop;

/**
 * The backs of short stretches of an order. A tail's stretches recur in other tails, so recent ones
 * are kept, and most backs take one prepend or none. A slot holds its whole key, so a collision
 * only forgets.
 */
final class StretchBacks {
  private static final int SLOT_BITS = 13;

  /** A key has so many jobs at most, a byte for each, and a byte for the job before them. */
  private static final int KEYED_JOBS = Long.BYTES - 1;

  private final Joinable line;
  private final boolean hasSetups;
  private final long[] keys = new long[1 << SLOT_BITS];
  private final long[][] backs;
  private final long[] none;
  private final long[] unkept;

  /** The line has fewer than 255 jobs. */
  StretchBacks(Line line) {
    this.line = (Joinable) line;
    hasSetups = line.shop().hasSetups();
    backs = new long[keys.length][line.stateSize()];
    none = new long[line.stateSize()];
    unkept = none.clone();
  }

  /** The back of the jobs in the positions first to last. It is valid until the next call. */
  long[] of(int[] order, int first, int last) {
    int keyed = Math.max(first, last + 1 - KEYED_JOBS);
    long key = 0;
    for (int position = last; position >= keyed; position--) {
      key = key << Byte.SIZE | order[position] + 1;
    }
    long[] back = kept(key, Shop.jobBefore(order, keyed));
    for (int position = keyed - 1; position >= first; position--) {
      line.prepend(back, Shop.jobBefore(order, position), order[position], unkept);
      back = unkept;
    }
    return back;
  }

  /** The stretch has a byte for each job, the first one lowest. */
  private long[] kept(long stretch, int previous) {
    if (stretch == 0) {
      return none;
    }
    long key = stretch << Byte.SIZE | (hasSetups ? previous + 1 : 0);
    int slot = (int) (key * 0x9e3779b97f4a7c15L >>> Long.SIZE - SLOT_BITS);
    if (keys[slot] != key) {
      int job = (int) (stretch & 0xff) - 1;
      line.prepend(kept(stretch >>> Byte.SIZE, job), previous, job, backs[slot]);
      keys[slot] = key;
    }
    return backs[slot];
  }
}
