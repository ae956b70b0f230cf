package io.flowshop.command.method;

import io.flowshop.problem.ValuedOrder;
import io.flowshop.search.Tie;
import java.math.BigInteger;
import java.util.List;

/**
 * What is known of the best order, or of the worst.
 *
 * @param bound no order lies beyond it
 * @param count how many orders are known to have the value that was found
 * @param isCounted whether those are all
 */
record Extreme(
    ValuedOrder found, long bound, BigInteger count, boolean isCounted, List<ValuedOrder> top) {
  static Extreme between(ValuedOrder found, long bound) {
    return new Extreme(found, bound, BigInteger.ONE, false, List.of());
  }

  static Extreme counted(Tie tie, List<ValuedOrder> top) {
    return new Extreme(tie.valued(), tie.value(), tie.count(), true, top);
  }

  boolean isProved() {
    return found.value() == bound;
  }
}
