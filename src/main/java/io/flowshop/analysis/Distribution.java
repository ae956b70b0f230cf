package io.flowshop.analysis;

import io.flowshop.result.Bin;
import io.flowshop.result.Evaluation;
import io.flowshop.result.Statistics;
import io.flowshop.result.Status;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Sums up a histogram of values, whether of all orders or of a uniform sample. */
public final class Distribution {
  private static final double[] PROBABILITIES = {
    0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999
  };

  /** The normal quantile of a two-sided 95% interval. */
  private static final double Z = 1.959963984540054;

  private final List<Bin> bins;
  private final boolean sampled;

  /** How many orders are in the bins up to and including each. */
  private final BigInteger[] cumulative;

  private final BigInteger total;

  public Distribution(List<Bin> bins, boolean sampled) {
    this.bins = bins;
    this.sampled = sampled;
    cumulative = bins.stream().map(Bin::count).toArray(BigInteger[]::new);
    for (int bin = 1; bin < cumulative.length; bin++) {
      cumulative[bin] = cumulative[bin].add(cumulative[bin - 1]);
    }
    total = cumulative[cumulative.length - 1];
  }

  public Statistics statistics() {
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal squares = BigDecimal.ZERO;
    for (Bin bin : bins) {
      BigDecimal weighted = bin.value().multiply(new BigDecimal(bin.count()));
      sum = sum.add(weighted);
      squares = squares.add(weighted.multiply(bin.value()));
    }
    BigDecimal count = new BigDecimal(total);
    boolean estimated = sampled && total.compareTo(BigInteger.ONE) > 0;
    BigDecimal freedom = estimated ? count.subtract(BigDecimal.ONE) : count;
    double mean = sum.divide(count, MathContext.DECIMAL128).doubleValue();
    double deviation =
        Math.sqrt(
            squares
                .multiply(count)
                .subtract(sum.pow(2))
                .divide(count.multiply(freedom), MathContext.DECIMAL128)
                .doubleValue());
    double margin = Z * deviation / Math.sqrt(total.doubleValue());
    return new Statistics(
        mean,
        deviation,
        estimated
            ? Optional.of(new Statistics.Confidence(mean - margin, mean + margin))
            : Optional.empty(),
        Arrays.stream(PROBABILITIES).mapToObj(this::quantile).toList());
  }

  /**
   * Where a value stands among the others. A sample's share has Wilson's interval, which holds near
   * 0 and 1 too.
   */
  public Evaluation.Standing standing(BigDecimal value) {
    double slower = share(bin -> bin.value().compareTo(value) > 0);
    double tied = share(bin -> bin.value().compareTo(value) == 0);
    double pull = Z * Z / total.doubleValue();
    double centre = (slower + pull / 2) / (1 + pull);
    double margin = Math.sqrt(pull * (slower * (1 - slower) + pull / 4)) / (1 + pull);
    return new Evaluation.Standing(
        sampled ? Status.SAMPLED : Status.COMPLETE,
        total,
        slower,
        tied,
        sampled
            ? Optional.of(
                new Statistics.Confidence(
                    Math.max(0, centre - margin), Math.min(1, centre + margin)))
            : Optional.empty());
  }

  /**
   * A quantile. A sample's interval lies between two order statistics, and is absent if it lacks
   * either.
   */
  private Statistics.Quantile quantile(double probability) {
    BigInteger place =
        new BigDecimal(total)
            .multiply(BigDecimal.valueOf(probability))
            .setScale(0, RoundingMode.CEILING)
            .toBigInteger();
    double expected = total.doubleValue() * probability;
    double margin = Z * Math.sqrt(expected * (1 - probability));
    long low = (long) Math.floor(expected - margin);
    long high = (long) Math.ceil(expected + margin + 1);
    Optional<Statistics.Confidence> interval =
        sampled && low >= 1 && high <= total.longValue()
            ? Optional.of(
                new Statistics.Confidence(
                    at(BigInteger.valueOf(low)).value().doubleValue(),
                    at(BigInteger.valueOf(high)).value().doubleValue()))
            : Optional.empty();
    return new Statistics.Quantile(
        probability, at(place).value(), at(place).completionTime(), interval);
  }

  /** The bin of the order in this place, counted from 1. */
  private Bin at(BigInteger place) {
    int found = Arrays.binarySearch(cumulative, place);
    return bins.get(found >= 0 ? found : -found - 1);
  }

  private double share(Predicate<Bin> counted) {
    return bins.stream()
            .filter(counted)
            .map(Bin::count)
            .reduce(BigInteger.ZERO, BigInteger::add)
            .doubleValue()
        / total.doubleValue();
  }
}
