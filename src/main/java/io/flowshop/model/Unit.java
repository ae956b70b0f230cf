package io.flowshop.model;

import io.flowshop.util.Decimals;
import io.flowshop.util.Fraction;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** A unit of time. A day has 24 hours. */
public enum Unit {
  MILLISECONDS("ms", 1),
  SECONDS("s", 1_000),
  MINUTES("min", 60_000),
  HOURS("h", 3_600_000),
  DAYS("d", 86_400_000);

  /** A third of an hour has no exact decimal, and is cut off here. */
  private static final int MOST_DECIMALS = 6;

  private final String symbol;
  private final long millis;

  Unit(String symbol, long millis) {
    this.symbol = symbol;
    this.millis = millis;
  }

  /** As results spell it: ms, s, min, h or d. */
  public String symbol() {
    return symbol;
  }

  /** Internal, and no part of the API: converts to this unit without rounding. */
  public Fraction exactly(long amount, Unit from) {
    return Fraction.of(
        BigDecimal.valueOf(amount).multiply(BigDecimal.valueOf(from.millis)), millis);
  }

  /** Converts to this unit: exactly from a larger one, and else rounded down to six decimals. */
  public BigDecimal convert(BigDecimal amount, Unit from) {
    return from.millis >= millis
        ? amount.multiply(BigDecimal.valueOf(from.millis / millis))
        : Decimals.trimmed(
            amount.divide(
                BigDecimal.valueOf(millis / from.millis), MOST_DECIMALS, RoundingMode.FLOOR));
  }
}
