package io.flowshop.command.method;

import io.flowshop.extremes.CrossingJobs;
import io.flowshop.extremes.LongestPaths;
import io.flowshop.extremes.WorstPricing;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.search.Tie;
import java.util.List;
import java.util.Optional;

/** Closes in on the worst order from both sides. */
final class WorstSearch {
  /** The part with which every bounded search starts. */
  static final String SOLVING = "worst";

  private static final double HEAD_START_SECONDS = 0.1;

  /** The first floor lies this share of the bound below it, and each next one twice as far. */
  private static final double FIRST_STEP = 1.0 / 4096;

  /** With more jobs, the sets that start a worst order are too many to hold. */
  private static final int MOST_COUNTED_JOBS = 32;

  /** The share of the time that pricing may take, which leaves some to use the prices. */
  private static final double PRICING_SHARE = 0.7;

  private final Stages stages;
  private final Problem problem;
  private Extreme worst;

  WorstSearch(Stages stages, Problem problem) {
    this.stages = stages;
    this.problem = problem;
    worst =
        Extreme.between(problem.valued(problem.listedOrder()), WorstPricing.plainBound(problem));
  }

  Extreme worst() {
    return worst;
  }

  /** Uses the exact methods that suit the problem, until they end or the time does. */
  void prove() {
    if (worst.isCounted()) {
      return;
    }
    boolean crosses = CrossingJobs.suits(problem);
    solve(crosses ? 0 : HEAD_START_SECONDS);
    if (crosses && !worst.isProved()) {
      take(stages.pass("crossing jobs", new CrossingJobs(problem, worst.found())), 0);
    }
    boolean counts = LongestPaths.suits(problem) && problem.freeJobs() <= MOST_COUNTED_JOBS;
    if (!WorstPricing.suits(problem) || (!counts && worst.isProved())) {
      return;
    }
    boolean isExact = LongestPaths.isExact(problem, stages.session.executors());
    double[] prices = isExact ? new double[problem.freeJobs()] : price();
    if (LongestPaths.suits(problem)) {
      descend(prices, isExact ? 1 : FIRST_STEP);
    }
    if (counts && worst.isProved()) {
      stages
          .pass(
              "ties of the worst",
              new LongestPaths(problem, worst.found(), prices, worst.bound(), true))
          .filter(Stages.Pass::isWhole)
          .ifPresent(pass -> worst = Extreme.counted(pass.worst(), List.of()));
    }
  }

  /** Lowers the bound by pricing, and returns the prices. */
  private double[] price() {
    WorstPricing.Prices prices =
        stages.session.clock.withShareOfTime(
            PRICING_SHARE, () -> stages.price("prices", new WorstPricing(problem)));
    worst = Extreme.between(worst.found(), Math.min(worst.bound(), prices.bound()));
    return prices.best();
  }

  /** Solves the negated problem, for so many seconds at most. */
  void solve(double seconds) {
    if (!worst.isCounted()) {
      worst = negated(stages.solve(SOLVING, problem.negated(), negated(worst), seconds));
    }
  }

  /** A high floor leaves few nodes, so floors fall from the bound until some order reaches one. */
  private void descend(double[] prices, double firstStep) {
    boolean goesOn = true;
    for (long step = (long) (firstStep * (double) worst.bound());
        goesOn && !worst.isProved();
        step = 2 * step + 1) {
      long floor = Math.max(worst.found().value() + 1, worst.bound() - step);
      String part = "worst from " + problem.toValue(floor).toPlainString();
      goesOn =
          take(
              stages.pass(part, new LongestPaths(problem, worst.found(), prices, floor, false)),
              floor);
    }
  }

  /** Takes in a pass that misses no order from the floor up. Returns whether it was whole. */
  private boolean take(Optional<Stages.Pass> pass, long floor) {
    if (pass.isEmpty()) {
      return false;
    }
    Tie tie = pass.get().worst();
    ValuedOrder found = tie.value() < worst.found().value() ? worst.found() : tie.valued();
    worst =
        Extreme.between(
            found, pass.get().isWhole() ? Math.max(found.value(), floor - 1) : worst.bound());
    return pass.get().isWhole();
  }

  private Extreme negated(Extreme extreme) {
    long ceiling = problem.ceiling();
    return Extreme.between(
        new ValuedOrder(ceiling - extreme.found().value(), extreme.found().order()),
        ceiling - extreme.bound());
  }
}
