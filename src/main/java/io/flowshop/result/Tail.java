package io.flowshop.result;

import java.math.BigDecimal;

/**
 * An estimate of how many orders lie at a value or beyond it, towards one extreme.
 *
 * @param low with {@code high}, a 95% interval
 */
public record Tail(
    Side side, BigDecimal value, BigDecimal orders, BigDecimal low, BigDecimal high) {
  /** One end of the distribution. */
  public enum Side {
    BEST,
    WORST
  }
}
