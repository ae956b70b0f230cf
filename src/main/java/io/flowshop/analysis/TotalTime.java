package io.flowshop.analysis;

import io.flowshop.util.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * The distribution of an order's time under failures: its makespan, plus the delay of the repeats.
 */
public final class TotalTime {
  /** By Cantelli's inequality, the 99th percentile is within ten deviations of the mean. */
  private static final double DEVIATIONS = 10;

  /**
   * A deadline that lies beyond a lattice is tried again on one that is this many times as long.
   */
  private static final double LONGER = 8;

  /** What divides every repeat. Delays are counted in it. */
  private final BigDecimal unit;

  private final List<DelayLattice.Cycle> cycles = new ArrayList<>();
  private final BigDecimal makespan;
  private final DelayLattice delays;

  /** By cycle: the delay that its deadline allows, until the chance of keeping that is known. */
  private final NavigableMap<Integer, Double> slacks = new TreeMap<>();

  private final Map<Integer, Double> chancesInTime = new HashMap<>();

  TotalTime(
      List<BigDecimal> lengths,
      BigDecimal repair,
      double[] successes,
      BigDecimal tick,
      Map<Integer, BigDecimal> deadlines) {
    unit = Decimals.gcd(tick, repair);
    BigDecimal elapsed = BigDecimal.ZERO;
    for (int cycle = 0; cycle < lengths.size(); cycle++) {
      cycles.add(
          new DelayLattice.Cycle(
              lengths.get(cycle).add(repair).divide(unit).doubleValue(), successes[cycle]));
      elapsed = elapsed.add(lengths.get(cycle));
      if (deadlines.containsKey(cycle)) {
        slacks.put(
            cycle,
            deadlines
                .get(cycle)
                .subtract(elapsed)
                .divide(unit, 0, RoundingMode.FLOOR)
                .doubleValue());
      }
    }
    makespan = elapsed;
    double reach =
        cycles.stream().mapToDouble(DelayLattice.Cycle::mean).sum()
            + DEVIATIONS
                * Math.sqrt(cycles.stream().mapToDouble(DelayLattice.Cycle::variance).sum());
    delays = walk(reach, cycles.size());
    while (!slacks.isEmpty()) {
      reach = LONGER * Math.max(1, reach);
      walk(reach, slacks.lastKey() + 1);
    }
  }

  /** Whether percentiles are exact, and not read off a coarser lattice. */
  public boolean isExact() {
    return delays.isExact();
  }

  /** The least time within which the order ends with this probability, up to 0.99. */
  public BigDecimal percentile(double probability) {
    return Decimals.trimmed(
        makespan.add(unit.multiply(new BigDecimal(delays.percentile(probability)))));
  }

  /** The chance that a cycle ends by its deadline; 1 if it has none. */
  double chanceInTime(int cycle) {
    return chancesInTime.getOrDefault(cycle, 1.0);
  }

  /** Adds the first cycles to a new lattice, and settles those deadlines that it can on the way. */
  private DelayLattice walk(double reach, int count) {
    DelayLattice lattice = new DelayLattice(reach, count);
    for (int cycle = 0; cycle < count; cycle++) {
      lattice.add(cycles.get(cycle));
      Double slack = slacks.get(cycle);
      OptionalDouble chance = slack == null ? OptionalDouble.empty() : lattice.chanceWithin(slack);
      if (chance.isPresent()) {
        chancesInTime.put(cycle, chance.getAsDouble());
        slacks.remove(cycle);
      }
    }
    return lattice;
  }
}
