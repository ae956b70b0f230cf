package io.flowshop.util;

import java.math.BigDecimal;

/** The form in which results give their decimals. */
public final class Decimals {
  private Decimals() {}

  /** The same number without zeros after its last decimal, and without an exponent: 1.5, 1200. */
  public static BigDecimal trimmed(BigDecimal number) {
    // Whole times are the usual case, and stripping is slow.
    BigDecimal stripped = number.scale() > 0 ? number.stripTrailingZeros() : number;
    return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
  }

  /** The greatest number of which both are whole multiples. */
  public static BigDecimal gcd(BigDecimal a, BigDecimal b) {
    int scale = Math.max(a.scale(), b.scale());
    return trimmed(
        new BigDecimal(
            a.setScale(scale).unscaledValue().gcd(b.setScale(scale).unscaledValue()), scale));
  }

  /** Of a positive number, which may be past the range of a double. */
  public static double log10(BigDecimal number) {
    int power = number.precision() - number.scale();
    return power + Math.log10(number.scaleByPowerOfTen(-power).doubleValue());
  }
}
