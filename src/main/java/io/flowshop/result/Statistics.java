package io.flowshop.result;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The spread of values. A sample's figures come with 95% confidence intervals. */
public record Statistics(
    double mean, double deviation, Optional<Confidence> meanInterval, List<Quantile> quantiles) {
  /**
   * The least value that this share of the orders reaches or beats. As in a {@link Bin}, it may be
   * a completion time.
   */
  public record Quantile(
      double probability,
      BigDecimal value,
      @Nullable BigDecimal completionTime,
      Optional<Confidence> interval) {}

  /** A 95% confidence interval. */
  public record Confidence(double low, double high) {}
}
