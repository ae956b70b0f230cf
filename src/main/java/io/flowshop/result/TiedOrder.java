package io.flowshop.result;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * A value, the order reported for it with its makespan, and how many orders have that value.
 *
 * @param bound no order of the search lies beyond it, if one is known
 * @param countExact with a bound: whether the count has every tie, or only those found
 */
public record TiedOrder(
    BigDecimal value,
    BigDecimal completionTime,
    List<Integer> order,
    BigInteger count,
    Optional<BigDecimal> bound,
    Optional<Boolean> countExact) {
  public TiedOrder(
      BigDecimal value, BigDecimal completionTime, List<Integer> order, BigInteger count) {
    this(value, completionTime, order, count, Optional.empty(), Optional.empty());
  }

  /** Whether the bound shows that no order lies beyond this one. */
  public boolean isProved() {
    return bound.isPresent() && bound.get().compareTo(value) == 0;
  }
}
