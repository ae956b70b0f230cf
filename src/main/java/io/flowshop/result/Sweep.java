package io.flowshop.result;

import io.flowshop.description.Description;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The result of {@code sweep}. With equal times, the instance is the one with machine 1 copied. */
public record Sweep(
    Description description,
    Over over,
    Space space,
    boolean equalTimes,
    Status status,
    List<Point> points,
    List<LeftOut> leftOut,
    Run run)
    implements Result {
  @Override
  public String command() {
    return "sweep";
  }

  /** What a sweep varies. */
  public enum Over {
    /** The first m machines. */
    MACHINES,
    /** The first n jobs. */
    JOBS,
    /** The probability that a cycle succeeds. */
    SUCCESS
  }

  /** One value. Expected times come with a success probability; rounds are the best order's. */
  public record Point(
      BigDecimal value,
      TiedOrder best,
      TiedOrder worst,
      Optional<BigDecimal> expectedBest,
      Optional<BigDecimal> expectedWorst,
      List<Double> rounds) {}
}
