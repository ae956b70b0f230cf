package io.flowshop.result;

import io.flowshop.model.Objective;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The result of {@code study}.
 *
 * @param status partial if it was stopped before every run had ended
 * @param objective what the values are, if that is the same in all runs
 * @param unit their unit, likewise
 * @param runs those that have ended, by instance, variant and seed
 * @param run how the whole study ran; its time limit is that of each run
 */
public record Study(
    Status status,
    Optional<Objective> objective,
    Optional<String> unit,
    List<Run> runs,
    List<Summary> summary,
    Optional<Double> workLimit,
    Optional<Double> timePerOperation,
    Result.Run run) {
  /** The value of each flag that is varied. In files, each is a field of its own. */
  public record Variant(Map<String, String> flags) {
    @Override
    public String toString() {
      return flags.entrySet().stream()
          .map(flag -> flag.getKey() + " " + (flag.getValue().isEmpty() ? "none" : flag.getValue()))
          .collect(Collectors.joining(", "));
    }
  }

  /**
   * One instance, seed and variant. A run that has failed has only its error.
   *
   * @param deviation value / best known - 1
   */
  public record Run(
      String instance,
      long seed,
      Variant variant,
      Status status,
      Optional<BigDecimal> value,
      Optional<BigDecimal> lowerBound,
      Optional<List<Integer>> order,
      Optional<Double> seconds,
      Optional<BigDecimal> bestKnown,
      Optional<Double> deviation,
      Optional<String> error) {}

  /**
   * The runs of one size and variant that did not fail.
   *
   * @param optimal how many of them were proved
   * @param meanDeviation of those with a best known value, as are the next two
   */
  public record Summary(
      int jobs,
      int machines,
      Variant variant,
      int runs,
      int optimal,
      double meanValue,
      Optional<Double> meanDeviation,
      Optional<Double> bestDeviation,
      Optional<Double> worstDeviation) {}
}
