package io.flowshop.search.kernel;

import java.util.Arrays;

/** Counts by value, and the span of values in use. */
public final class Bins {
  public final int[] counts;
  private int least = Integer.MAX_VALUE;
  private int greatest = -1;

  Bins(int[] counts) {
    this.counts = counts;
  }

  /** Declares that values from {@code low} to {@code high} are in use. */
  public void widen(int low, int high) {
    least = Math.min(least, low);
    greatest = Math.max(greatest, high);
  }

  public int least() {
    return least;
  }

  public int width() {
    return greatest - least + 1;
  }

  public void clear() {
    if (least <= greatest) {
      Arrays.fill(counts, least, greatest + 1, 0);
    }
    least = Integer.MAX_VALUE;
    greatest = -1;
  }
}
