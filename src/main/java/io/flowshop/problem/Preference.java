package io.flowshop.problem;

import java.util.function.ToIntFunction;

/** Chooses among orders of equal value. */
public interface Preference {
  /** The test of an order against {@code held}: positive if it is better, zero if as good. */
  ToIntFunction<int[]> against(int[] held);
}
