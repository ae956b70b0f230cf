package io.flowshop.analysis;

import io.flowshop.description.FailureRates;
import io.flowshop.model.Instance;
import io.flowshop.problem.Problem;
import io.flowshop.result.Failures;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Puts what a {@link FailureChain} says of one order into a result. */
public final class FailureAnalysis {
  private static final int[] PERCENTS = {50, 90, 99};

  /** The curve stops short of 1, which no time reaches. */
  private static final int CURVE_PERCENTS = 99;

  private FailureAnalysis() {}

  public static Failures of(
      Instance instance,
      Problem problem,
      FailureRates rates,
      int[] order,
      Optional<List<Integer>> rounds) {
    FailureChain chain = new FailureChain(problem, order, rates);
    List<Optional<BigDecimal>> dueDates = instance.data().dueDates();
    // A job is complete with the cycle in which it is on the last machine.
    Map<Integer, BigDecimal> deadlines = new HashMap<>();
    for (int position = 0; position < order.length && !dueDates.isEmpty(); position++) {
      int cycle = position + problem.machines() - 1;
      dueDates.get(order[position]).ifPresent(due -> deadlines.put(cycle, due));
    }
    TotalTime total = chain.totalTime(deadlines);
    Double[] onTime = new Double[order.length];
    for (int position = 0; position < order.length; position++) {
      onTime[order[position]] = total.chanceInTime(position + problem.machines() - 1);
    }
    Map<String, BigDecimal> percentiles = new LinkedHashMap<>();
    for (int percent : PERCENTS) {
      percentiles.put(String.valueOf(percent), total.percentile(percent / 100.0));
    }
    List<Double> expected = boxed(chain.expectedTimes());
    List<Optional<Double>> mtbf =
        rates.mtbf().stream().map(time -> Optional.of(time).filter(Double::isFinite)).toList();
    return new Failures(
        rates.equalSuccess().orElse(null),
        rates.perMachine() ? Optional.of(rates.success()) : Optional.empty(),
        mtbf.isEmpty() ? Optional.empty() : Optional.of(mtbf),
        Optional.of(rates.repair()).filter(repair -> repair.signum() > 0),
        expected.get(0),
        chain.variance(),
        Collections.unmodifiableMap(percentiles),
        total.isExact(),
        IntStream.rangeClosed(1, CURVE_PERCENTS)
            .mapToObj(percent -> total.percentile(percent / 100.0))
            .toList(),
        chain.weighted(),
        expected,
        transitions(chain),
        rates.equalSuccess().isPresent()
            ? Optional.empty()
            : Optional.of(boxed(chain.machineLosses())),
        deadlines.isEmpty() ? Optional.empty() : Optional.of(List.of(onTime)),
        rounds.map(perMachine -> reuse(chain, perMachine)));
  }

  private static List<Failures.Transition> transitions(FailureChain chain) {
    List<Failures.Transition> transitions = new ArrayList<>();
    for (int from = 0; from < chain.states(); from++) {
      for (int to = from; to <= from + 1; to++) {
        if (chain.transition(from, to) > 0) {
          transitions.add(new Failures.Transition(from + 1, to + 1, chain.transition(from, to)));
        }
      }
    }
    return List.copyOf(transitions);
  }

  private static Failures.Reuse reuse(FailureChain chain, List<Integer> rounds) {
    double[][] times = chain.reuseTimes(rounds);
    return new Failures.Reuse(
        rounds, times[0][0], Arrays.stream(times).map(FailureAnalysis::boxed).toList());
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
