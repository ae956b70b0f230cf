package io.flowshop.solve.tree;

import java.util.Arrays;

/**
 * Remembers the least cost at which a state was reached. A later node with the same state and no
 * less cost has no better completion. A slot holds one whole key, so a collision only forgets.
 */
public final class SeenStates {
  private static final int MOST_INTS = 1 << 22;
  private static final int HEADER = 2;

  /** The caller writes the state here. */
  public final int[] key;

  /** Slot by slot: the generation that wrote it, the cost, the key. */
  private final int[] slots;

  private final int slotMask;
  private int generation = 1;

  public SeenStates(int keyLength, int jobs) {
    key = new int[keyLength];
    int slotCount =
        Math.min(
            Integer.highestOneBit(MOST_INTS / (HEADER + keyLength)), 1 << Math.min(2 * jobs, 30));
    slots = new int[slotCount * (HEADER + keyLength)];
    slotMask = slotCount - 1;
  }

  /** The ints that a bit set of jobs takes at the start of a key. */
  public static int setLength(int jobs) {
    return (jobs + Integer.SIZE - 1) / Integer.SIZE;
  }

  public void flipJob(int job) {
    key[job / Integer.SIZE] ^= 1 << job;
  }

  /** Whether the key was seen at no greater cost. If not, it now is. */
  public boolean dominated(int cost) {
    long hash = 0;
    for (int part : key) {
      hash = (hash + part) * 0x9e3779b97f4a7c15L;
    }
    int at = ((int) (hash >>> 36) & slotMask) * (HEADER + key.length);
    if (slots[at] == generation
        && slots[at + 1] <= cost
        && Arrays.equals(slots, at + HEADER, at + HEADER + key.length, key, 0, key.length)) {
      return true;
    }
    slots[at] = generation;
    slots[at + 1] = cost;
    System.arraycopy(key, 0, slots, at + HEADER, key.length);
    return false;
  }

  public void forget() {
    generation++;
  }
}
