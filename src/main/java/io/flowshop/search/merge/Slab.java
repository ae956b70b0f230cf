package io.flowshop.search.merge;

import java.util.Arrays;

/**
 * Room for many halves. The garbage collector leaves arrays of this size where they are, whereas
 * moving each half's own arrays would take as long as building them.
 */
final class Slab {
  private final int[] numbers;
  private final long[] orders;
  private int numbersUsed;
  private int ordersUsed;

  Slab(int numbers, int orders) {
    this.numbers = new int[numbers];
    this.orders = new long[orders];
  }

  boolean hasRoom(Half.Extent extent) {
    return extent.numbers() <= numbers.length - numbersUsed
        && extent.orders() <= orders.length - ordersUsed;
  }

  /** A half that is all zeros. */
  Half take(Half.Extent extent) {
    Half half = new Half(extent, numbers, numbersUsed, orders, ordersUsed);
    numbersUsed += extent.numbers();
    ordersUsed += extent.orders();
    return half;
  }

  /** Spoils the halves that were taken, and makes their room free. */
  void clear() {
    Arrays.fill(numbers, 0, numbersUsed, 0);
    numbersUsed = 0;
    ordersUsed = 0;
  }

  long bytes() {
    return (long) Integer.BYTES * numbers.length + (long) Long.BYTES * orders.length;
  }
}
