package io.flowshop.search.kernel;

import java.util.Arrays;

/**
 * Loops over arrays of counts and sums, for both ways to split, here in plain Java. An instance
 * belongs to one thread.
 */
public class CountLoops {
  /** A loop may read and write this far past the stated end of an array. */
  public static final int SLACK = 16;

  /** How far past its last sum a convolution may add zeros. */
  public static final int CONVOLUTION_SLACK = 8 * SLACK;

  /** Empty bins for the values up to the ceiling, with the slack that these loops need. */
  public static Bins bins(int ceiling) {
    return new Bins(new int[ceiling + 1 + SLACK]);
  }

  /** Adds counts, which begin at {@code from}, to the bins from {@code low} to {@code high}. */
  public final void addToBins(int[] counts, int from, int low, int high, Bins bins) {
    add(counts, from, high - low + 1, bins.counts, low);
    bins.widen(low, high);
  }

  /** For each of {@code count} columns, the sum over rows of the greater of entry and floor. */
  public void sumOfMaxima(int[][] rows, int[] floors, int[] sums, int count) {
    Arrays.fill(sums, 0, count, 0);
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < count; column++) {
        sums[column] += Math.max(rows[row][column], floors[row]);
      }
    }
  }

  /** The least of {@code a[i] + b[i]}. The slack must repeat a real entry. */
  public int leastSum(int[] a, int[] b, int count) {
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, a[i] + b[i]);
    }
    return least;
  }

  /** The greatest of {@code a[i] + b[i]}. The slack must repeat a real entry. */
  public int greatestSum(int[] a, int[] b, int count) {
    int greatest = Integer.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      greatest = Math.max(greatest, a[i] + b[i]);
    }
    return greatest;
  }

  /** The greatest entry. The slack must hold zeros. */
  public int greatest(int[] entries, int count) {
    return Arrays.stream(entries, 0, count).max().orElseThrow();
  }

  /** How many entries are above zero. None may be below, and the slack must hold zeros. */
  public int countPositive(int[] entries, int count) {
    return Arrays.stream(entries, 0, count).map(Integer::signum).sum();
  }

  /** Adds entries to as many sums. */
  public void add(int[] entries, int from, int count, int[] sums, int at) {
    for (int i = 0; i < count; i++) {
      sums[at + i] += entries[from + i];
    }
  }

  /** Puts entries into one bit field of as many words. The entries' slack must hold zeros. */
  public void pack(int[] entries, int from, int count, int shift, int[] words, int at) {
    for (int i = 0; i < count; i++) {
      words[at + i] |= entries[from + i] << shift;
    }
  }

  /** Adds one bit field of each word to as many sums. The field's slack must hold zeros. */
  public void addField(int[] words, int from, int count, int shift, int mask, int[] sums, int at) {
    for (int i = 0; i < count; i++) {
      sums[at + i] += (words[from + i] >>> shift) & mask;
    }
  }

  /**
   * Adds {@code left[i] * right[j]} to {@code sums[i + j]} for the bins in use. This is exact while
   * the sums stay below 2^53. The array needs {@link #CONVOLUTION_SLACK} more entries.
   */
  public void convolve(Bins left, Bins right, double[] sums) {
    int rightEnd = right.least() + right.width();
    for (int i = left.least(); i < left.least() + left.width(); i++) {
      double count = left.counts[i];
      if (count != 0) {
        for (int j = right.least(); j < rightEnd; j++) {
          sums[i + j] += count * right.counts[j];
        }
      }
    }
  }
}
