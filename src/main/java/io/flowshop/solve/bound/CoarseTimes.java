package io.flowshop.solve.bound;

import io.flowshop.problem.Problem;
import java.util.Arrays;

/**
 * Bare times in 32-bit numbers, for the bounds that run in vector lanes.
 *
 * <p>Times too fine for that are divided by a power of two and rounded down. A bound on the coarse
 * times, scaled back, is still a bound; and every order is judged on the exact times.
 */
public final class CoarseTimes {
  /** The bits of a makespan, which leave room in an int for the sum of a few. */
  static final int VALUE_BITS = 27;

  public final int jobs;
  public final int machines;

  /** By job, then by machine. */
  public final int[][] times;

  /** By job, then by machine in reverse, for building an order from its end. */
  public final int[][] mirrored;

  private final int shift;

  public CoarseTimes(Problem problem) {
    this(problem, shift(problem));
  }

  /** Times that lose so many bits. */
  public CoarseTimes(Problem problem, int shift) {
    this.shift = shift;
    jobs = problem.jobs();
    machines = problem.machines();
    times = coarsen(problem.shop().times());
    mirrored = coarsen(problem.shop().mirrored().times());
  }

  /** How many bits the times lose. */
  public static int shift(Problem problem) {
    return excessBits(problem.ceiling(), VALUE_BITS);
  }

  /** How many bits a time must lose to fit in so many. */
  public static int excessBits(long time, int bits) {
    return Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(time) - bits);
  }

  public boolean isExact() {
    return shift == 0;
  }

  /** The least coarse bound that rules out every order quicker than {@code ticks}. */
  public int coarseCutoff(long ticks) {
    return (int) Math.min(1L << VALUE_BITS, ((ticks - 1) >> shift) + 1);
  }

  public long toTicks(int coarseBound) {
    return (long) coarseBound << shift;
  }

  private int[][] coarsen(long[][] exact) {
    return Arrays.stream(exact)
        .map(row -> Arrays.stream(row).mapToInt(time -> (int) (time >> shift)).toArray())
        .toArray(int[][]::new);
  }
}
