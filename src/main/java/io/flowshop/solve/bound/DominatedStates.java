package io.flowshop.solve.bound;

import java.util.Arrays;

/**
 * Remembers a few states for each set of placed jobs. A later node with the same set, the same last
 * jobs, and a state that is nowhere less has no better completion. A slot holds its whole key, so a
 * collision only forgets.
 */
final class DominatedStates {
  private static final int MOST_LONGS = 1 << 22;
  private static final int SLOTS_PER_KEY = 8;

  /**
   * With a longer memory nothing is remembered, since nodes that share so many last jobs are too
   * rare.
   */
  private static final int LONGEST_MEMORY = 12;

  private final int memory;

  /** The generation, the set of jobs as bits, and the last jobs. */
  private final long[] key;

  private final int slotLength;
  private final int slotMask;
  private final long[] slots;
  private int evictions;

  DominatedStates(int jobs, int memory, int stateLength) {
    this.memory = memory;
    key = new long[1 + (jobs + Long.SIZE - 1) / Long.SIZE + Math.min(memory, LONGEST_MEMORY)];
    key[0] = 1;
    slotLength = key.length + stateLength;
    int count =
        Math.min(
            Integer.highestOneBit(MOST_LONGS / slotLength),
            SLOTS_PER_KEY << Math.min(jobs + 2, 20));
    slotMask = count - 1;
    slots = new long[memory > LONGEST_MEMORY ? 0 : count * slotLength];
  }

  void flip(int job) {
    key[1 + job / Long.SIZE] ^= 1L << job;
  }

  void forget() {
    key[0]++;
    evictions = 0;
  }

  /** Whether the state of the first {@code length} jobs is dominated. If not, it is remembered. */
  boolean test(int[] order, int length, long[] state) {
    if (slots.length == 0) {
      return false;
    }
    for (int back = 1; back <= memory; back++) {
      key[key.length - back] = back <= length ? order[length - back] : -1;
    }
    long hash = 0;
    // The generation is left out, so that what is forgotten does not depend on earlier searches.
    for (int part = 1; part < key.length; part++) {
      hash = (hash ^ (hash >>> 29) ^ key[part]) * 0x9e3779b97f4a7c15L;
    }
    int first = (int) (hash >>> 36);
    int target = ((first + evictions++ % SLOTS_PER_KEY) & slotMask) * slotLength;
    evictions %= SLOTS_PER_KEY;
    for (int probe = 0; probe < SLOTS_PER_KEY; probe++) {
      int at = ((first + probe) & slotMask) * slotLength;
      boolean same = Arrays.equals(slots, at, at + key.length, key, 0, key.length);
      if (same && isAtMost(slots, at + key.length, state, 0, state.length)) {
        return true;
      }
      if (slots[at] != key[0]
          || (same && isAtMost(state, 0, slots, at + key.length, state.length))) {
        target = at;
      }
    }
    System.arraycopy(key, 0, slots, target, key.length);
    System.arraycopy(state, 0, slots, target + key.length, state.length);
    return false;
  }

  private static boolean isAtMost(long[] a, int fromA, long[] b, int fromB, int length) {
    for (int entry = 0; entry < length; entry++) {
      if (a[fromA + entry] > b[fromB + entry]) {
        return false;
      }
    }
    return true;
  }
}
