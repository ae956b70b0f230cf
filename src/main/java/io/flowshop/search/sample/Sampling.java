package io.flowshop.search.sample;

import io.flowshop.objective.Cost;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.RangePlan;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.Tally;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.math.BigInteger;

/**
 * The plan that draws orders uniformly, with replacement. Sample k depends on the seed and on k
 * alone, so no sharding changes the result.
 */
public record Sampling(Problem problem, OrderSpace space, long samples, long seed, SummarySpec spec)
    implements RangePlan {
  private static final double DRAW_SECONDS = 4e-9;
  private static final double OPERATION_SECONDS = 1e-9;
  private static final int OPERATIONS_BETWEEN_POLLS = 1 << 20;

  @Override
  public BigInteger ranks() {
    return BigInteger.valueOf(samples);
  }

  @Override
  public double secondsPerRank() {
    return problem.jobs() * (DRAW_SECONDS + OPERATION_SECONDS * problem.machines());
  }

  @Override
  public Plan.Worker<Shard, ShardResult> open(Resources here) {
    Cost cost = problem.cost();
    Tally tally = new Tally(spec, problem);

    int[] order = new int[problem.jobs()];
    int pollEvery = 1 + OPERATIONS_BETWEEN_POLLS / (problem.jobs() * problem.machines());
    return (shard, budget) -> {
      RankRange range = shard.range();
      tally.start(shard, 0);
      long first = range.from().longValueExact();
      long wanted = range.clampedSize();
      long done = 0;
      do {
        draw(first + done++, order);
        tally.add(order, cost.evaluate(order));
      } while (done < wanted && (done % pollEvery != 0 || (!tally.isCrowded() && !budget.spent())));
      return new ShardResult(range.first(done), tally.summary());
    };
  }

  /** A Fisher-Yates shuffle. The generator is SplitMix64, spelt out so that no JDK changes it. */
  private void draw(long sample, int[] order) {
    System.arraycopy(space.firstOrder(), 0, order, 0, order.length);
    long stream = mix(mix(seed) + sample);
    for (int left = space.freeCount(); left > 1; left--) {
      stream += 0x9e3779b97f4a7c15L;
      // Scaling 63 random bits is off by less than left / 2^63, which no sample can show.
      int pick = (int) Math.multiplyHigh(mix(stream) >>> 1, 2L * left);
      Permutations.swap(order, space.from() + pick, space.from() + left - 1);
    }
  }

  private static long mix(long input) {
    long bits = (input ^ (input >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
