package io.flowshop.util;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Sorting of indexes. */
public final class Sorting {
  private Sorting() {}

  /** The numbers below {@code count} by rising key; equal keys keep their order. */
  public static int[] indexes(int count, IntToLongFunction key) {
    long[] keys = IntStream.range(0, count).mapToLong(key).toArray();
    return IndirectSort.mergesort(0, count, (a, b) -> Long.compare(keys[a], keys[b]));
  }
}
