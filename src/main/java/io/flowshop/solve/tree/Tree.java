package io.flowshop.solve.tree;

import org.jspecify.annotations.Nullable;

/**
 * A search tree, and a path down it. Bounds are values shifted right by the tree's own number of
 * bits.
 */
public interface Tree {
  /** Extends the path by a move. */
  void push(int move);

  /** Takes back the last move. */
  void pop(int move);

  /** The order at the end of the path, if that is a leaf. */
  int @Nullable [] leaf();

  /**
   * Writes the children that can hold an order below the cutoff, as {@link Move#bounded} values,
   * and returns how many there are. There are at most as many as jobs.
   */
  int expand(long cutoff, long[] children);

  /** Forgets the nodes of earlier tasks, whose results may never have reached the driver. */
  default void forget() {}
}
