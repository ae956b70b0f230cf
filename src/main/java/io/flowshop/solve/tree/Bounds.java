package io.flowshop.solve.tree;

/** Lower bounds in a {@link PlacementTree}, whose path they follow. */
public interface Bounds {
  void push(int move);

  void pop(int move);

  /** As {@link Tree#expand}, once it has picked the end of the order to branch at. */
  int expand(long cutoff, long[] children);

  /** As {@link Tree#forget}. */
  default void forget() {}
}
