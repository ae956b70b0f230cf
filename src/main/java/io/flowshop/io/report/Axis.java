package io.flowshop.io.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;

/** A linear scale from values to percent of a chart's width or height, and its round ticks. */
record Axis(double low, double high) {
  private static final int TICKS = 5;

  /** An axis with a little room on both sides of the values, but none below zero. */
  static Axis around(double least, double greatest) {
    double room = greatest > least ? (greatest - least) * 0.04 : Math.max(0.5, greatest * 0.04);
    return new Axis(Math.max(0, least - room), greatest + room);
  }

  double percent(double value) {
    return 100 * (value - low) / (high - low);
  }

  List<BigDecimal> ticks(boolean whole) {
    double rough = Math.max(whole ? 1 : 0, (high - low) / TICKS);
    BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
    double ratio = rough / power.doubleValue();
    BigDecimal step =
        power.multiply(
            BigDecimal.valueOf(ratio < 1.5 ? 1 : ratio < 3.5 ? 2 : ratio < 7.5 ? 5 : 10));
    return Stream.iterate(
            BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step),
            tick -> tick.doubleValue() <= high,
            step::add)
        .limit(3 * TICKS)
        .map(BigDecimal::stripTrailingZeros)
        .toList();
  }
}
