package io.flowshop.search.merge;

import static java.util.Objects.requireNonNull;

import io.flowshop.line.Line;
import io.flowshop.problem.Problem;
import io.flowshop.search.Histogram;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Packed;
import io.flowshop.search.Permutations;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.Summary;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.Tie;
import io.flowshop.search.kernel.CountLoops;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Covers every order whose first half is one of a range of sets. */
final class MergeWorker implements Plan.Worker<Shard, ShardResult> {
  private final OrderSpace space;
  private final SummarySpec spec;
  private final int[] jobs;
  private final int frontJobs;

  private final Halves fronts;
  private final Halves backs;
  private final PairwiseJoin pairs;
  private final Join join;

  /** By makespan: the orders of one set, which a double holds exactly, and those of the shard. */
  private final double[] ofSet;

  private final long[] ofShard;

  /** A shard hands back after so many sets, since a long could not count the orders of more. */
  private final long mostSets;

  private final Leader best = new Leader(true);
  private final Leader worst = new Leader(false);

  MergeWorker(
      Problem problem,
      OrderSpace space,
      SummarySpec spec,
      Kernel kernel,
      Halves.Caches caches,
      Join.Kind kind) {
    this.space = space;
    this.spec = spec;
    Line line = problem.line();
    jobs = space.freeJobs();
    frontJobs = Halves.frontJobs(space);
    fronts = new Halves(line, space, true, frontJobs, caches, kernel);
    backs = new Halves(line, space, false, jobs.length - frontJobs, caches, kernel);
    int ceiling = (int) problem.ceiling();
    pairs = new PairwiseJoin(line, ceiling, kernel);
    join =
        switch (kind) {
          case PAIRWISE -> pairs;
          case CUMULATIVE -> new CumulativeJoin(line.stateSize(), ceiling, kernel.countLoops());
          case THREE_MACHINES -> new ThreeMachineJoin();
        };
    ofSet = new double[ceiling + 1 + CountLoops.CONVOLUTION_SLACK];
    ofShard = new long[ceiling + 1];
    mostSets =
        Long.MAX_VALUE
            / Permutations.smallFactorial(frontJobs)
            / Permutations.smallFactorial(jobs.length - frontJobs);
  }

  @Override
  public ShardResult run(Shard shard, Budget budget) {
    RankRange range = shard.range();
    Arrays.fill(ofShard, 0);
    best.leading = null;
    worst.leading = null;
    // Neighbours in this order share most of their subsets.
    long set = Permutations.unrankSubset(jobs.length, frontJobs, range.from().longValueExact());
    long done = 0;
    while (done < Math.min(mostSets, range.clampedSize())
        && (done == 0 || !budget.spent())
        && scan((int) set, budget)) {
      set = Permutations.nextSubset(set);
      done++;
    }
    if (done == 0) {
      return new ShardResult(range.first(0), null);
    }
    Histogram all =
        Histogram.ofBins(
            0,
            ofShard.length,
            value -> ofShard[value] > 0,
            value -> BigInteger.valueOf(ofShard[value]));
    return new ShardResult(
        range.first(done),
        new Summary(
            0,
            all.total(),
            requireNonNull(best.leading),
            requireNonNull(worst.leading),
            List.of(),
            spec.distribution() ? all : Histogram.EMPTY));
  }

  /** Returns false, having counted nothing, if the run ends first. */
  private boolean scan(int set, Budget budget) {
    Half front = fronts.of(set);
    Half back = backs.of((1 << jobs.length) - 1 - set);
    Arrays.fill(ofSet, 0);
    if (!join.count(front, back, ofSet, budget)) {
      return false;
    }
    int least = -1;
    int greatest = 0;
    for (int value = 0; value < ofShard.length; value++) {
      if (ofSet[value] > 0) {
        least = least < 0 ? value : least;
        greatest = value;
        ofShard[value] += (long) ofSet[value];
      }
    }
    best.offer(least, front, back);
    worst.offer(greatest, front, back);
    return true;
  }

  /** The best or the worst of the shard so far. */
  private final class Leader {
    private final boolean least;
    private @Nullable Tie leading;
    private long firstHalf;

    Leader(boolean least) {
      this.least = least;
    }

    void offer(int value, Half front, Half back) {
      Tie known = leading;
      if (known != null && (least ? value > known.value() : value < known.value())) {
        return;
      }
      boolean ties = known != null && value == known.value();
      long[] halves =
          pairs.firstOrder(front, back, least, value, ties ? firstHalf : Long.MAX_VALUE);
      firstHalf = halves == null ? firstHalf : halves[0];
      leading =
          new Tie(
              value,
              BigInteger.valueOf(ofShard[value]),
              halves == null ? requireNonNull(known).order() : orderOf(halves));
    }

    private int[] orderOf(long[] halves) {
      int[] order = space.firstOrder().clone();
      for (int place = 0; place < jobs.length; place++) {
        int index =
            place < frontJobs
                ? Packed.jobAt(halves[0], frontJobs, place)
                : Packed.jobAt(halves[1], jobs.length - frontJobs, place - frontJobs);
        order[space.from() + place] = jobs[index];
      }
      return order;
    }
  }
}
