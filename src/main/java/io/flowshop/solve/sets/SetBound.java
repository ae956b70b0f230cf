package io.flowshop.solve.sets;

import io.flowshop.objective.LowerBound;

/** A bound that looks the set of the placed jobs up in a table. It belongs to one thread. */
public interface SetBound extends LowerBound {
  /** Turns to the orders that start with the fixed jobs and then this set, which is not empty. */
  void select(long set);

  /** Of the order, it reads no more than the last placed job, and those in {@link Cost#memory}. */
  @Override
  long of(long[] state, int[] order, int length);
}
