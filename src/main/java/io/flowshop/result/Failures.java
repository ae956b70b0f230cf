package io.flowshop.result;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One order when cycles fail and are repeated.
 *
 * @param success the probability of each cycle; null if that differs between them
 * @param mtbf each machine's mean time between failures, if it ever fails; or one for all
 * @param curve the time within which the order ends with a probability of 1%, 2% and so on to 99%
 * @param machineLosses with unequal failures: by how much the mean would fall if each machine never
 *     failed
 * @param onTime with due dates: by job number, the probability of being on time
 * @param percentiles by percent: 50, 90 and 99
 * @param weighted the paper's weighted form, which is no expected time; absent at success 1
 * @param expectedTimes the expected time to the end, from each state
 * @param transitions the entries of the transition matrix that are not zero
 */
public record Failures(
    @Nullable BigDecimal success,
    Optional<List<BigDecimal>> machineSuccess,
    Optional<List<Optional<Double>>> mtbf,
    Optional<BigDecimal> repair,
    double mean,
    double variance,
    Map<String, BigDecimal> percentiles,
    boolean percentilesExact,
    List<BigDecimal> curve,
    Optional<BigDecimal> weighted,
    List<Double> expectedTimes,
    List<Transition> transitions,
    Optional<List<Double>> machineLosses,
    Optional<List<Double>> onTime,
    Optional<Reuse> reuse) {
  /** States are numbered from 1, and the last one is the end. */
  public record Transition(int from, int to, double probability) {}

  /** Equation (42), by machine and then by position; {@code time} is its first entry. */
  public record Reuse(List<Integer> rounds, double time, List<List<Double>> times) {}
}
