package io.flowshop.objective;

import io.flowshop.line.Line;
import io.flowshop.line.Reliability;
import io.flowshop.line.Shop;
import io.flowshop.line.SynchronousLine;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The mean makespan of a synchronous line whose cycles fail and are repeated. Each cycle's share is
 * rounded to a fine step, and hazards are whole numbers too, so that sums are exact.
 *
 * <p>A state is the line's, with the cost of the closed cycles in place of their length, and then
 * the hazard so far of each open cycle.
 */
public final class ExpectedTime extends Cost {
  private static final int FINEST_DECIMALS = 6;
  static final double HAZARD_STEP = 0x1p-48;

  private final Reliability reliability;
  private final int machines;

  /** Where a state's hazards begin. */
  final int firstHazard;

  /** By job, then by machine. */
  private final long[][] hazards;

  /**
   * By job: failures add at least this many ticks for its operations, whatever they share a cycle
   * with.
   */
  final double[] leastLosses;

  /** No order's mean is above this many ticks. */
  private final double worst;

  /** A step is a tick with this many more decimals. */
  private final int decimals;

  final double stepsPerTick;

  public ExpectedTime(Line line) {
    super(line);
    reliability = shop.reliability();
    machines = shop.machines();
    firstHazard = line.stateSize();

    hazards = new long[shop.jobs()][machines];
    leastLosses = new double[shop.jobs()];
    double longest = 0;
    double riskiest = 0;
    for (int machine = 0; machine < machines; machine++) {
      long longestHere = 0;
      for (int job = 0; job < hazards.length; job++) {
        long time = shop.times()[job][machine];
        hazards[job][machine] = Math.round(reliability.hazard(machine, time) / HAZARD_STEP);
        leastLosses[job] +=
            (time + reliability.repair()) * Math.expm1(hazards[job][machine] * HAZARD_STEP);
        longestHere = Math.max(longestHere, time);
      }
      longest = Math.max(longest, (double) longestHere + shop.setupTable().longest(machine));
      riskiest += reliability.hazard(machine, longestHere);
    }
    worst = (shop.jobs() + machines - 1) * (reliability.expectedTime(longest, riskiest) + 1);
    decimals = (int) Math.min(FINEST_DECIMALS, Math.floor(Math.log10(Shop.NEVER / 2.0 / worst)));
    stepsPerTick = Math.pow(10, decimals);
  }

  @Override
  public BigDecimal step(BigDecimal tick, BigDecimal weight) {
    return tick.movePointLeft(Math.max(0, decimals));
  }

  @Override
  public long ceiling() {
    if (decimals < 0 || Double.isNaN(worst) || line.ceiling() > Shop.NEVER) {
      throw new ArithmeticException("The mean is too large");
    }
    return (long) (1.001 * worst * stepsPerTick);
  }

  @Override
  public long value(int[] order) {
    long[] cycles = SynchronousLine.cycles(shop, order);
    long[] risks = new long[cycles.length];
    for (int position = 0; position < order.length; position++) {
      for (int machine = 0; machine < machines; machine++) {
        risks[position + machine] += hazards[order[position]][machine];
      }
    }
    return IntStream.range(0, cycles.length)
        .mapToLong(cycle -> share(cycles[cycle], risks[cycle]))
        .sum();
  }

  @Override
  public long[] firstState() {
    return Arrays.copyOf(line.firstState(), firstHazard + machines);
  }

  @Override
  public void append(long[] state, int[] order, int position, long[] next) {
    append(state, position == 0 ? Shop.NO_JOB : order[position - 1], order[position], next);
  }

  void append(long[] state, int previous, int job, long[] next) {
    long cost = state[0];
    long risk = state[firstHazard] + hazards[job][0];
    line.append(state, previous, job, next);
    for (int cycle = 1; cycle < machines; cycle++) {
      next[firstHazard + cycle - 1] = state[firstHazard + cycle] + hazards[job][cycle];
    }
    next[0] = cost + share(next[0] - cost, risk);
  }

  @Override
  public long value(long[] state, int[] order, int length) {
    long cost = state[0];
    for (int cycle = 1; cycle < machines; cycle++) {
      cost += share(state[cycle], state[firstHazard + cycle - 1]);
    }
    return cost;
  }

  @Override
  public Optional<CycleCost> cycleCost() {
    if (shop.hasSetups()) {
      return Optional.empty();
    }
    double[][] factors = new double[hazards.length][];
    Arrays.setAll(
        factors,
        job ->
            Arrays.stream(hazards[job])
                .mapToDouble(hazard -> StrictMath.exp(hazard * HAZARD_STEP))
                .toArray());
    double scale = stepsPerTick * StrictMath.exp(reliability.perCycle());
    return Optional.of(new CycleCost(hazards, factors, reliability.repair(), scale, this::share));
  }

  private long share(long length, long hazard) {
    return Math.round(
        reliability.expectedTime((double) length, hazard * HAZARD_STEP) * stepsPerTick);
  }
}
