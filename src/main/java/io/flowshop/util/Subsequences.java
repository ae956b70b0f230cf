package io.flowshop.util;

import java.util.Arrays;
import java.util.BitSet;

/** Longest rising subsequences, by patience sorting. */
public final class Subsequences {
  private Subsequences() {}

  /** The indexes of one longest rising subsequence of distinct numbers. */
  public static BitSet longestRising(int[] numbers) {
    // By length less one: the least number that ends such a subsequence, and its index.
    int[] ends = new int[numbers.length];
    int[] endIndexes = new int[numbers.length];
    int[] before = new int[numbers.length];
    int longest = 0;
    for (int index = 0; index < numbers.length; index++) {
      int shorter = -1 - Arrays.binarySearch(ends, 0, longest, numbers[index]);
      ends[shorter] = numbers[index];
      endIndexes[shorter] = index;
      before[index] = shorter == 0 ? -1 : endIndexes[shorter - 1];
      longest = Math.max(longest, shorter + 1);
    }
    BitSet kept = new BitSet();
    for (int index = longest == 0 ? -1 : endIndexes[longest - 1];
        index >= 0;
        index = before[index]) {
      kept.set(index);
    }
    return kept;
  }
}
