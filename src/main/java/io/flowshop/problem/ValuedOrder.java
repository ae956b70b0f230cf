package io.flowshop.problem;

import java.util.Arrays;

/** An order and its value in steps. Better orders sort first, and equal ones lexicographically. */
public record ValuedOrder(long value, int[] order) implements Comparable<ValuedOrder> {
  @Override
  public int compareTo(ValuedOrder other) {
    return value != other.value
        ? Long.compare(value, other.value)
        : Arrays.compare(order, other.order);
  }
}
