package io.flowshop.result;

import io.flowshop.description.Description;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The result of {@code evaluate}. Cycles, their machines and the timing matrix (22) belong to the
 * synchronous line.
 *
 * @param completionTimes the order's makespan on each line
 * @param cycleMachines the number of the first machine whose operation fills each cycle
 */
public record Evaluation(
    Description description,
    List<Integer> order,
    BigDecimal value,
    Optional<SecondObjective> then,
    BigDecimal completionTime,
    Map<String, BigDecimal> completionTimes,
    Optional<List<BigDecimal>> cycles,
    Optional<List<Integer>> cycleMachines,
    Optional<List<List<BigDecimal>>> timingMatrix,
    List<ScheduledJob> sequence,
    Optional<List<LateJob>> late,
    Optional<Changes> changes,
    List<Operation> operations,
    List<MachineUse> machines,
    Optional<Failures> failures,
    Optional<Standing> standing,
    Optional<List<Bin>> distribution,
    Optional<Statistics> statistics,
    Optional<Rarity> rarity,
    Optional<List<Tail>> tails,
    Run run)
    implements Result {
  @Override
  public String command() {
    return "evaluate";
  }

  /**
   * One job on one machine. All four numbers count from 1.
   *
   * @param machineNumber which of a station's parallel machines does it
   * @param setup the length of the setup, which comes just before the start
   * @param blocked how long after the end the job stays on the machine
   * @param startAt the start by the clock, if there is one
   */
  public record Operation(
      int position,
      int job,
      int machine,
      int machineNumber,
      BigDecimal start,
      BigDecimal end,
      BigDecimal setup,
      BigDecimal blocked,
      Optional<LocalDateTime> startAt,
      Optional<LocalDateTime> endAt) {}

  /**
   * How many orders are as good as this one, or as bad if those are fewer.
   *
   * @param estimate at the order's value; or if no order so rare was met, at the rarest that was
   * @param among how many orders there are
   */
  public record Rarity(Tail estimate, BigInteger among) {}

  /**
   * Where the order stands among all orders: exactly if the status is complete, or else by
   * estimate.
   *
   * @param betterThan the share of orders that have a greater value
   * @param tiedWith the share that have the same
   */
  public record Standing(
      Status status,
      BigInteger orders,
      double betterThan,
      double tiedWith,
      Optional<Statistics.Confidence> interval) {}
}
