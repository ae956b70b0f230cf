package io.flowshop.search;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Lexicographic order on arrangements of distinct numbers. */
public final class Permutations {
  private static final long[] SMALL_FACTORIALS =
      IntStream.rangeClosed(0, 20).mapToLong(n -> factorial(n).longValueExact()).toArray();

  private Permutations() {}

  public static BigInteger factorial(int n) {
    return arrangements(n, n);
  }

  /** The factorial of 0 to 20. */
  public static long smallFactorial(int n) {
    return SMALL_FACTORIALS[n];
  }

  /** The number of ways to line up {@code length} of {@code n} items. */
  public static BigInteger arrangements(int n, int length) {
    BigInteger product = BigInteger.ONE;
    for (int factor = n - length + 1; factor <= n; factor++) {
      product = product.multiply(BigInteger.valueOf(factor));
    }
    return product;
  }

  /** How many sets of this size so many items have. */
  public static long subsets(int items, int size) {
    long sets = 1;
    for (int chosen = 0; chosen < size; chosen++) {
      sets = sets * (items - chosen) / (chosen + 1);
    }
    return sets;
  }

  /**
   * The set of this rank, among those of one size, which are ranked as the numbers that their bits
   * are.
   */
  public static long unrankSubset(int items, int size, long rank) {
    long set = 0;
    long rest = rank;
    for (int item = items - 1, missing = size; missing > 0; item--) {
      long without = subsets(item, missing);
      if (rest >= without) {
        set |= 1L << item;
        rest -= without;
        missing--;
      }
    }
    return set;
  }

  /** The arrangement of {@code length} of the ascending {@code items} that has the given rank. */
  public static int[] unrank(int[] items, int length, BigInteger rank) {
    int[] digits = new int[length];
    BigInteger rest = rank;
    for (int position = length - 1; position >= 0; position--) {
      BigInteger[] division = rest.divideAndRemainder(BigInteger.valueOf(items.length - position));
      digits[position] = division[1].intValue();
      rest = division[0];
    }
    int[] arranged = items.clone();
    for (int position = 0; position < length; position++) {
      pullForward(arranged, position, digits[position]);
    }
    return Arrays.copyOf(arranged, length);
  }

  /** Rearranges the ascending {@code items[from, to)} into their permutation of the given rank. */
  public static void unrankInPlace(int[] items, int from, int to, int rank) {
    int rest = rank;
    for (int position = from; position < to; position++) {
      int weight = (int) SMALL_FACTORIALS[to - position - 1];
      pullForward(items, position, rest / weight);
      rest %= weight;
    }
  }

  /** The rank of a permutation among all permutations of its items. */
  public static BigInteger rank(int[] permutation) {
    BigInteger rank = BigInteger.ZERO;
    for (int position = 0; position < permutation.length; position++) {
      int smallerAfter = 0;
      for (int later = position + 1; later < permutation.length; later++) {
        smallerAfter += permutation[later] < permutation[position] ? 1 : 0;
      }
      rank =
          rank.multiply(BigInteger.valueOf(permutation.length - position))
              .add(BigInteger.valueOf(smallerAfter));
    }
    return rank;
  }

  /** Steps {@code items[from, to)} to their next permutation, or returns false at the last. */
  public static boolean next(int[] items, int from, int to) {
    return advance(items, from, to) >= 0;
  }

  /** As {@link #next}, but returns the first position that has changed, or -1 at the last. */
  public static int advance(int[] items, int from, int to) {
    int pivot = to - 2;
    while (pivot >= from && items[pivot] > items[pivot + 1]) {
      pivot--;
    }
    if (pivot < from) {
      return -1;
    }
    int successor = to - 1;
    while (items[successor] < items[pivot]) {
      successor--;
    }
    swap(items, pivot, successor);
    reverse(items, pivot + 1, to);
    return pivot;
  }

  /** The next larger bit set with as many members; past every set of bits for the empty one. */
  public static long nextSubset(long subset) {
    if (subset == 0) {
      return Long.MAX_VALUE;
    }
    long carried = subset + Long.lowestOneBit(subset);
    return carried | (subset ^ carried) >>> (2 + Long.numberOfTrailingZeros(subset));
  }

  public static void reverse(int[] items, int from, int to) {
    for (int offset = 0; offset < (to - from) / 2; offset++) {
      swap(items, from + offset, to - 1 - offset);
    }
  }

  /**
   * In a candidate that is so far like the order, moves the job at one of two positions to the
   * other, or swaps the two. {@code choice} is a random number.
   */
  public static void change(int[] order, int[] candidate, int first, int second, int choice) {
    switch (choice & 3) {
      case 0 -> {
        System.arraycopy(order, first + 1, candidate, first, second - first);
        candidate[second] = order[first];
      }
      case 1 -> {
        System.arraycopy(order, first, candidate, first + 1, second - first);
        candidate[first] = order[second];
      }
      default -> swap(candidate, first, second);
    }
  }

  public static void swap(int[] items, int first, int second) {
    int item = items[first];
    items[first] = items[second];
    items[second] = item;
  }

  private static void pullForward(int[] items, int position, int distance) {
    int item = items[position + distance];
    System.arraycopy(items, position, items, position + 1, distance);
    items[position] = item;
  }
}
