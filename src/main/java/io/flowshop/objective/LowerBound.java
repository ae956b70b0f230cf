package io.flowshop.objective;

/** A bound on what an order that has been begun will cost. It belongs to one thread. */
public interface LowerBound {
  /** For a line or an objective of which nothing is known. */
  LowerBound NONE = (state, order, length) -> 0;

  /**
   * No arrangement of the jobs from {@code length} on costs less, after the first {@code length}
   * jobs, whose state of the {@link Cost} this is.
   */
  long of(long[] state, int[] order, int length);
}
