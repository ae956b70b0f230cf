package io.flowshop.objective;

import java.util.Arrays;

/**
 * An objective in the one form that lanes can work out. Each job pays its weight for each tick by
 * which it ends after its own deadline, for at most {@code mostTicks}.
 *
 * @param summed whether the value is the sum of what the jobs pay, or else the most that one does
 */
public record Penalty(long[] deadlines, long[] weights, int mostTicks, boolean summed) {
  /**
   * Whether each tick past its deadline costs a job its weight, as with flow time and tardiness.
   */
  public boolean isWeightedTime() {
    return summed && mostTicks == Integer.MAX_VALUE;
  }

  static Penalty sum(long[] deadlines, long[] weights) {
    return new Penalty(deadlines, weights, Integer.MAX_VALUE, true);
  }

  static Penalty greatest(long[] deadlines) {
    long[] ones = new long[deadlines.length];
    Arrays.fill(ones, 1);
    return new Penalty(deadlines, ones, Integer.MAX_VALUE, false);
  }
}
