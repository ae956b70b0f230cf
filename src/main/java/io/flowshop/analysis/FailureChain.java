package io.flowshop.analysis;

import io.flowshop.description.FailureRates;
import io.flowshop.line.Shop;
import io.flowshop.line.SynchronousLine;
import io.flowshop.model.InputException;
import io.flowshop.problem.Problem;
import io.flowshop.util.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The absorbing Markov chain (1) of one order on a synchronous line: each cycle succeeds with its
 * probability p, and is otherwise repeated whole, after the repair. Times are in the input's unit.
 */
public final class FailureChain {
  private static final MathContext DIGITS = MathContext.DECIMAL64;

  private final Problem problem;
  private final int[] order;
  private final FailureRates rates;
  private final long[] cycles;

  /** By cycle: the sum of its operations' hazards, and its probability of success. */
  private final double[] hazards;

  private final BigDecimal[] successes;

  public FailureChain(Problem problem, int[] order, FailureRates rates) {
    this.problem = problem;
    this.order = order.clone();
    this.rates = rates;
    cycles = SynchronousLine.cycles(problem.shop(), order);
    hazards = new double[cycles.length];
    for (int position = 0; position < order.length; position++) {
      for (int machine = 0; machine < problem.machines(); machine++) {
        hazards[position + machine] += hazard(machine, position);
      }
    }
    double perCycle = problem.shop().reliability().perCycle();
    successes = new BigDecimal[cycles.length];
    Arrays.setAll(successes, cycle -> BigDecimal.valueOf(Math.exp(-perCycle - hazards[cycle])));
    rates.equalSuccess().ifPresent(success -> Arrays.fill(successes, success));
  }

  /** The cycles, and then the absorbing state. */
  public int states() {
    return cycles.length + 1;
  }

  /** An entry of the transition matrix (1), states being indexed from 0. */
  public double transition(int from, int to) {
    if (from == cycles.length) {
      return to == from ? 1 : 0;
    }
    return to == from
        ? failure(from).doubleValue()
        : to == from + 1 ? successes[from].doubleValue() : 0;
  }

  /** The expected time to the end from each state; from the first, that is the mean. */
  public double[] expectedTimes() {
    double[] times = new double[states()];
    BigDecimal left = BigDecimal.ZERO;
    for (int state = cycles.length - 1; state >= 0; state--) {
      left = left.add(expected(state));
      times[state] = left.round(DIGITS).doubleValue();
    }
    return times;
  }

  /** The expected time from the start (3). */
  public BigDecimal mean() {
    return Decimals.trimmed(sum(this::expected));
  }

  public double variance() {
    return sum(cycle ->
            repeat(cycle)
                .pow(2)
                .multiply(failure(cycle))
                .divide(successes[cycle].pow(2), MathContext.DECIMAL128))
        .doubleValue();
  }

  /** For each machine, by how much the mean would fall if it never failed. */
  public double[] machineLosses() {
    double[] losses = new double[problem.machines()];
    for (int machine = 0; machine < losses.length; machine++) {
      for (int position = 0; position < order.length; position++) {
        int cycle = position + machine;
        losses[machine] -=
            repeat(cycle).doubleValue()
                / successes[cycle].doubleValue()
                * Math.expm1(-hazard(machine, position));
      }
    }
    return losses;
  }

  /**
   * The paper's weighted form (11, 17), in which cycle c weighs p^(c-1) / q^c. It is no expected
   * time, can exceed any double, and is undefined at p = 1, with repairs and with unequal p.
   */
  public Optional<BigDecimal> weighted() {
    BigDecimal success = successes[0];
    BigDecimal failure = failure(0);
    if (failure.signum() == 0 || !rates.isPapers()) {
      return Optional.empty();
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (int cycle = cycles.length - 1; cycle >= 0; cycle--) {
      sum =
          sum.multiply(success)
              .add(problem.toTime(cycles[cycle]), MathContext.DECIMAL128)
              .divide(failure, MathContext.DECIMAL128);
    }
    BigDecimal rounded = sum.round(DIGITS).stripTrailingZeros();
    return Optional.of(
        rounded.scale() < 0 && rounded.precision() - rounded.scale() <= DIGITS.getPrecision()
            ? rounded.setScale(0)
            : rounded);
  }

  /**
   * The distribution of the total time, and the chance of ending each of some cycles by its
   * deadline.
   */
  public TotalTime totalTime(Map<Integer, BigDecimal> deadlines) {
    return new TotalTime(
        Arrays.stream(cycles).mapToObj(problem::toTime).toList(),
        rates.repair(),
        Arrays.stream(successes).mapToDouble(BigDecimal::doubleValue).toArray(),
        problem.tick().numerator(),
        deadlines);
  }

  /**
   * Re-use under failures (42): x_i = (I - Q^R_i)^-1 t_i + p^R_i x_(i+1), by machine and position.
   */
  public double[][] reuseTimes(List<Integer> rounds) {
    if (!rates.isPapers() || !problem.structure().isPapers()) {
      throw new InputException(
          "--rounds belongs to the paper's makespan, with one --success and no setups or repairs."
              + " Leave it out.");
    }
    if (rounds.size() != problem.machines() || Collections.min(rounds) < 1) {
      throw new InputException(
          "--rounds has %s, for %d machines. Give each machine a whole number of rounds, 1 or"
              + " more.",
          rounds, problem.machines());
    }
    double[][] times = new double[problem.machines()][];
    double[] next = new double[order.length];
    for (int machine = problem.machines() - 1; machine >= 0; machine--) {
      times[machine] = solve(machine, rounds.get(machine));
      double passing = Math.pow(successes[0].doubleValue(), rounds.get(machine));
      for (int position = 0; position < order.length; position++) {
        times[machine][position] += passing * next[position];
      }
      next = times[machine];
    }
    return times;
  }

  /**
   * Solves (I - Q^R) x = t from the end. Q^R is triangular, with the chance of k successes in R
   * tries on its k-th diagonal.
   */
  private double[] solve(int machine, int rounds) {
    double[] diagonals = binomial(rounds, Math.min(rounds, order.length - 1));
    double leaving = -Math.expm1(rounds * Math.log1p(-successes[0].doubleValue()));
    double[] solution = new double[order.length];
    for (int position = order.length - 1; position >= 0; position--) {
      long ticks =
          machine == 0 ? problem.shop().times()[order[position]][0] : cycles[machine + position];
      double sum = problem.toTime(ticks).doubleValue();
      for (int ahead = 1; ahead < diagonals.length && position + ahead < order.length; ahead++) {
        sum += diagonals[ahead] * solution[position + ahead];
      }
      solution[position] = sum / leaving;
    }
    return solution;
  }

  private double[] binomial(int tries, int mostSuccesses) {
    double[] chances = new double[mostSuccesses + 1];
    double logWays = 0;
    for (int successes = 0; successes <= mostSuccesses; successes++) {
      double logFailures =
          successes == tries ? 0 : (tries - successes) * Math.log(failure(0).doubleValue());
      chances[successes] =
          Math.exp(logWays + successes * Math.log(this.successes[0].doubleValue()) + logFailures);
      logWays += Math.log((double) (tries - successes) / (successes + 1));
    }
    return chances;
  }

  private double hazard(int machine, int position) {
    Shop shop = problem.shop();
    return shop.reliability().hazard(machine, shop.times()[order[position]][machine]);
  }

  private BigDecimal failure(int cycle) {
    return BigDecimal.ONE.subtract(successes[cycle]);
  }

  /** What each failure of a cycle costs. */
  private BigDecimal repeat(int cycle) {
    return problem.toTime(cycles[cycle]).add(rates.repair());
  }

  private BigDecimal expected(int cycle) {
    return repeat(cycle).divide(successes[cycle], MathContext.DECIMAL128).subtract(rates.repair());
  }

  private BigDecimal sum(IntFunction<BigDecimal> ofCycle) {
    return IntStream.range(0, cycles.length)
        .mapToObj(ofCycle)
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .round(DIGITS);
  }
}
