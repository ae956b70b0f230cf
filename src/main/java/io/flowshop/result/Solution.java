package io.flowshop.result;

import io.flowshop.description.Description;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * The result of {@code solve}.
 *
 * @param baseline the jobs as the file lists them
 * @param gap (best - lower bound) / best
 * @param bestKnown the best published value, for those of Taillard's problems that have one
 * @param deviation best / best known - 1
 * @param nodes how many nodes branch and bound expanded
 */
public record Solution(
    Description description,
    Status status,
    TimedOrder best,
    Optional<SecondObjective> then,
    TimedOrder baseline,
    Optional<Quickest> quickest,
    BigDecimal lowerBound,
    double gap,
    Optional<BigDecimal> bestKnown,
    Optional<Double> deviation,
    long seed,
    Optional<Double> workLimit,
    long nodes,
    List<Step> convergence,
    List<ScheduledJob> sequence,
    Optional<List<LateJob>> late,
    Optional<Changes> changes,
    List<MachineUse> machines,
    Optional<Failures> failures,
    Run run)
    implements Result {
  @Override
  public String command() {
    return "solve";
  }

  /** A moment at which the best order or the bound moved. */
  public record Step(double seconds, BigDecimal best, BigDecimal lowerBound) {}
}
