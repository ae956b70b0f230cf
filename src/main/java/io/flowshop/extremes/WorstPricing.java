package io.flowshop.extremes;

import io.flowshop.line.Structure;
import io.flowshop.problem.Problem;
import io.flowshop.work.Chains;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.util.Arrays;
import java.util.List;

/**
 * Finds prices that make {@link PricedWalks} a tight bound. Walks are drawn with a chance that
 * grows as the exponential of their length over a temperature. Each round makes a job dearer if
 * they use it more than once on average, and cheaper if less, as in Sinkhorn's scaling. The
 * temperature falls from round to round, until only the longest walks count.
 */
public record WorstPricing(Problem problem) implements Chains.Steps<WorstPricing.Prices> {
  private static final int ROUNDS = 300;

  /** The first and the last temperature, as shares of a typical operation. */
  private static final double HOT = 0.2;

  private static final double COLD = 0.001;

  /** Jobs compete for the same places, so a whole correction would overshoot. */
  private static final double DAMPING = 0.8;

  /** A chance whose logarithm is this far below another's does not count beside it. */
  private static final double NEGLIGIBLE = 16;

  private static final double ARC_SECONDS = 12e-9;

  /**
   * How far the pricing has come.
   *
   * @param best the prices that gave the bound
   */
  public record Prices(int rounds, double[] current, double[] best, long bound) {}

  /** What a checkpoint holds of the pricing. */
  public record Snapshot(List<Prices> chains) {}

  public static boolean suits(Problem problem) {
    return PathGraph.suits(problem);
  }

  /**
   * A bound that needs no prices. Each cycle of a synchronous line lasts as long as another
   * operation.
   */
  public static long plainBound(Problem problem) {
    if (problem.structure() != Structure.CYCLES) {
      return problem.ceiling();
    }
    long[] operations =
        Arrays.stream(problem.shop().times()).flatMapToLong(Arrays::stream).sorted().toArray();
    int cycles = problem.jobs() + problem.machines() - 1;
    return Arrays.stream(operations, operations.length - cycles, operations.length).sum();
  }

  public List<Prices> start() {
    return List.of(
        new Prices(
            0, new double[problem.freeJobs()], new double[problem.freeJobs()], problem.ceiling()));
  }

  @Override
  public double coreSecondsLeft(Prices prices) {
    return (ROUNDS - prices.rounds) * ARC_SECONDS * PathGraph.arcs(problem) * problem.freeJobs();
  }

  @Override
  public Record snapshot(List<Prices> chains) {
    return new Snapshot(chains);
  }

  @Override
  public Plan.Worker<Prices, Prices> open(Resources here) {
    PathGraph graph = PathGraph.of(problem);
    double typical = problem.shop().typicalTime();
    return (start, budget) -> {
      Prices prices = start;
      do {
        double temperature = typical * HOT * Math.pow(COLD / HOT, (double) prices.rounds / ROUNDS);
        double[] next = corrected(graph, prices.current, temperature);
        long bound = new PricedWalks(graph, next).bound;
        prices =
            new Prices(
                prices.rounds + 1,
                next,
                bound <= prices.bound ? next : prices.best,
                Math.min(bound, prices.bound));
      } while (prices.rounds < ROUNDS && !budget.spent());
      return prices;
    };
  }

  /** All chances are held as logarithms. */
  private static double[] corrected(PathGraph graph, double[] prices, double temperature) {
    int patterns = graph.gains().length;
    double[] ofPattern = new double[patterns];
    Arrays.fill(ofPattern, Double.NEGATIVE_INFINITY);
    for (int pattern = 0; pattern < patterns; pattern++) {
      for (int job = 0; job < prices.length; job++) {
        ofPattern[pattern] =
            sum(ofPattern[pattern], (graph.gains()[pattern][job] - prices[job]) / temperature);
      }
    }
    double[] uses = usesOfPatterns(graph, ofPattern, temperature);
    double[] next = new double[prices.length];
    for (int job = 0; job < prices.length; job++) {
      double used = Double.NEGATIVE_INFINITY;
      for (int pattern = 0; pattern < patterns; pattern++) {
        used =
            sum(
                used,
                uses[pattern]
                    + (graph.gains()[pattern][job] - prices[job]) / temperature
                    - ofPattern[pattern]);
      }
      next[job] = prices[job] + DAMPING * temperature * used;
    }
    return next;
  }

  /** How often a walk takes each pattern on average, from a sweep backwards and one forwards. */
  private static double[] usesOfPatterns(PathGraph graph, double[] ofPattern, double temperature) {
    double[][] toEnd = new double[graph.jobs() + 1][];
    toEnd[0] = chances(graph.ends(), temperature);
    for (int steps = 1; steps < toEnd.length; steps++) {
      toEnd[steps] = none(graph.states());
      for (int state = 0; state < graph.states(); state++) {
        for (int arc = graph.firstArcs()[state]; arc < graph.firstArcs()[state + 1]; arc++) {
          toEnd[steps][state] =
              sum(
                  toEnd[steps][state],
                  ofPattern[graph.patterns()[arc]] + toEnd[steps - 1][graph.targets()[arc]]);
        }
      }
    }
    double[] reached = chances(graph.starts(), temperature);
    double all = Double.NEGATIVE_INFINITY;
    for (int state = 0; state < reached.length; state++) {
      all = sum(all, reached[state] + toEnd[graph.jobs()][state]);
    }
    double[] uses = none(ofPattern.length);
    for (int steps = graph.jobs(); steps > 0; steps--) {
      double[] next = none(graph.states());
      for (int state = 0; state < reached.length; state++) {
        boolean counts = reached[state] + toEnd[steps][state] > all - NEGLIGIBLE;
        for (int arc = graph.firstArcs()[state];
            counts && arc < graph.firstArcs()[state + 1];
            arc++) {
          int pattern = graph.patterns()[arc];
          int target = graph.targets()[arc];
          next[target] = sum(next[target], reached[state] + ofPattern[pattern]);
          uses[pattern] =
              sum(
                  uses[pattern],
                  reached[state] + ofPattern[pattern] + toEnd[steps - 1][target] - all);
        }
      }
      reached = next;
    }
    return uses;
  }

  private static double[] chances(long[] lengths, double temperature) {
    return Arrays.stream(lengths)
        .mapToDouble(
            length -> length == PathGraph.NONE ? Double.NEGATIVE_INFINITY : length / temperature)
        .toArray();
  }

  private static double[] none(int length) {
    double[] chances = new double[length];
    Arrays.fill(chances, Double.NEGATIVE_INFINITY);
    return chances;
  }

  private static double sum(double one, double other) {
    double greater = one > other ? one : other;
    double gap = Math.abs(one - other);
    return gap < NEGLIGIBLE ? greater + Math.log(1 + Math.exp(-gap)) : greater;
  }
}
