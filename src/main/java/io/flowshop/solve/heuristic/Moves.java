package io.flowshop.solve.heuristic;

/** An order, and quick trials of small changes to it. */
public interface Moves {
  /** What {@link #attempt} returns if it leaves the order as it was. */
  long REJECTED = Long.MAX_VALUE;

  /** Works on this array from now on, and returns its value. */
  long load(int[] order);

  /**
   * Changes the order at two positions, the first before the second, if that raises its value by no
   * more than {@code tolerance}. Returns the rise. {@code choice} is a random number to pick a
   * change by.
   */
  long attempt(int first, int second, int choice, long tolerance);

  /** The scale of temperatures, given what a swap of neighbours typically costs. */
  default double slope(double typicalRise) {
    return typicalRise;
  }

  /** About what an attempt takes, for a {@code Budget} that counts work. */
  double nanosPerAttempt();
}
