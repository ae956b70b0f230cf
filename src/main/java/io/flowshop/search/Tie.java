package io.flowshop.search;

import io.flowshop.problem.ValuedOrder;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;

/** The orders that share one value: how many there are, and the one of them that is reported. */
public record Tie(long value, BigInteger count, int[] order) {
  public ValuedOrder valued() {
    return new ValuedOrder(value, order);
  }

  /** The tie of lesser value. Ties of one value become one, whose order is first by precedence. */
  public static Tie least(Tie a, Tie b, Comparator<int[]> precedence) {
    if (a.value != b.value) {
      return a.value < b.value ? a : b;
    }
    return new Tie(
        a.value,
        a.count.add(b.count),
        precedence.compare(a.order, b.order) <= 0 ? a.order : b.order);
  }

  /** The tie of greater value. Ties of one value become one, with the smaller order. */
  public static Tie greatest(Tie a, Tie b) {
    return a.value > b.value ? a : a.value < b.value ? b : least(a, b, Arrays::compare);
  }
}
