package io.flowshop.util;

/**
 * Loops over the lanes of int arrays, here in plain Java. An instance belongs to one thread. Arrays
 * must have room for whole vectors: see {@link #row}.
 */
public class LaneLoops {
  private static final int WIDEST_VECTOR = 16;

  /** A row that stays all zeros. */
  public final int[] zeros;

  /** How many lanes are in use. */
  protected int count;

  public LaneLoops(int capacity) {
    zeros = new int[roomFor(capacity)];
  }

  /** How long a row must be to hold so many lanes. */
  public static int roomFor(int lanes) {
    return (lanes + WIDEST_VECTOR - 1) / WIDEST_VECTOR * WIDEST_VECTOR;
  }

  public final int[] row() {
    return new int[zeros.length];
  }

  public final int[][] rows(int rows) {
    return new int[rows][zeros.length];
  }

  public final void use(int lanes) {
    count = lanes;
  }

  /** In each lane, the greater of {@code a + x} and {@code b + y}. */
  public void max(int[] a, long x, int[] b, long y, int[] out) {
    for (int lane = 0; lane < count; lane++) {
      out[lane] = Math.max(a[lane] + (int) x, b[lane] + (int) y);
    }
  }

  /** In each lane, {@code a + factor * b}. */
  public void add(int[] a, int factor, int[] b, int[] out) {
    for (int lane = 0; lane < count; lane++) {
      out[lane] = a[lane] + factor * b[lane];
    }
  }

  public final int count() {
    return count;
  }
}
