package io.flowshop.util;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * An exact number that may have no exact decimal, as 20 minutes have none in hours.
 *
 * @param denominator has no factor in common with the numerator's digits, or with 10
 */
public record Fraction(BigDecimal numerator, long denominator) {
  /** An endless decimal is shown with this many places more than its numerator has. */
  private static final int MORE_DECIMALS = 6;

  public static Fraction of(BigDecimal decimal) {
    return new Fraction(decimal, 1);
  }

  public static Fraction of(BigDecimal dividend, long divisor) {
    if (divisor == 1) {
      return of(dividend);
    }
    // Twos and fives always leave an exact decimal, and so does what divides the digits.
    BigInteger exact =
        BigInteger.valueOf(divisor)
            .gcd(dividend.unscaledValue().multiply(BigInteger.TEN.pow(Long.SIZE)));
    return new Fraction(
        Decimals.trimmed(dividend.divide(new BigDecimal(exact))), divisor / exact.longValue());
  }

  public Fraction times(long factor) {
    return of(numerator.multiply(BigDecimal.valueOf(factor)), denominator);
  }

  public Fraction minus(Fraction other) {
    return of(over(other).subtract(other.over(this)), denominator * other.denominator);
  }

  /** The greatest number of which both are whole multiples. */
  public Fraction gcd(Fraction other) {
    return of(Decimals.gcd(over(other), other.over(this)), denominator * other.denominator);
  }

  /**
   * How often a divisor goes into this. Throws {@link ArithmeticException} if no long holds that.
   */
  public long in(Fraction divisor) {
    return over(divisor).divide(divisor.over(this)).longValueExact();
  }

  /** Exact if it can be, and else rounded. */
  public BigDecimal decimal() {
    return Decimals.trimmed(
        denominator == 1
            ? numerator
            : numerator.divide(
                BigDecimal.valueOf(denominator),
                Math.max(0, numerator.scale()) + MORE_DECIMALS,
                RoundingMode.HALF_EVEN));
  }

  public double doubleValue() {
    return numerator.doubleValue() / denominator;
  }

  /** The numerator over the product of the two denominators. */
  private BigDecimal over(Fraction other) {
    return numerator.multiply(BigDecimal.valueOf(other.denominator));
  }
}
