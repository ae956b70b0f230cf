package io.flowshop.result;

import io.flowshop.description.Description;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * The result of {@code search}.
 *
 * @param orders how many orders the space has
 * @param ranks the ranks of orders that were asked for, if not all
 * @param finished with {@code ranks}: whether all of those were covered
 * @param ranksCovered the ranks that were covered: of orders, separators or samples, by the method
 * @param baseline the jobs as the file lists them
 * @param sequence of the best order, as are the {@code machines} and the {@code failures}
 */
public record SearchResult(
    Description description,
    int algorithm,
    Space space,
    Method method,
    Status status,
    BigInteger orders,
    BigInteger ordersCovered,
    Optional<Ranks> ranks,
    Optional<Boolean> finished,
    List<Ranks> ranksCovered,
    TiedOrder best,
    TiedOrder worst,
    TimedOrder baseline,
    Optional<Quickest> quickest,
    Optional<LeastCriterion> criterion,
    Optional<List<TimedOrder>> top,
    Optional<List<Bin>> distribution,
    Optional<Statistics> statistics,
    Optional<List<Tail>> tails,
    Optional<Long> seed,
    List<ScheduledJob> sequence,
    Optional<List<LateJob>> late,
    Optional<Changes> changes,
    List<MachineUse> machines,
    Optional<Failures> failures,
    Optional<Export> export,
    Run run)
    implements Result {
  @Override
  public String command() {
    return "search";
  }

  /** The ranks from {@code from} up to, but without, {@code to}. */
  public record Ranks(BigInteger from, BigInteger to) {}

  /** The least criterion of Algorithm 3 or 4, and how many orders have it. */
  public record LeastCriterion(BigDecimal value, BigInteger count) {}

  /** The Parquet files of the orders, in a folder of the result folder. */
  public record Export(String folder, BigInteger rows, Status status) {}
}
