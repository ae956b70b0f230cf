package io.flowshop.line;

/**
 * A shape of the makespan that special methods need. A line offers one only if its shop allows it.
 */
public enum Structure {
  /** The sum over cycles of their longest operation. */
  CYCLES,
  /** The longest path through the grid of operations. */
  CRITICAL_PATH,
  /** The sum of a delay for each two neighbours: a travelling salesman's tour. */
  TOUR,
  /** The last machine's work, plus how much later each machine must begin than the one before. */
  DELAYS,
  NONE;

  /** Whether the paper speaks of it, so that its algorithms and its rounds apply. */
  public boolean isPapers() {
    return this == CYCLES || this == CRITICAL_PATH;
  }
}
