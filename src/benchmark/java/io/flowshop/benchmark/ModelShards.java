package io.flowshop.benchmark;

import io.flowshop.problem.ValuedOrder;
import io.flowshop.run.TaskRequest;
import io.flowshop.run.spark.SimulatedCluster;
import io.flowshop.run.spark.SimulatedCluster.Done;
import io.flowshop.search.RangePlan;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.Summary;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * Stands in for the workers of a search: a shard takes the time of its ranks, and brings back a
 * summary of the true size. Each slot has a speed of its own, and one in a hundred crawls.
 */
final class ModelShards implements SimulatedCluster.Model<Shard, ShardResult> {
  /**
   * What a real worker has shown.
   *
   * @param summary a real shard's, whose histogram every reply has
   * @param startSeconds what each shard loses to building the tables that its neighbours would
   *     share
   */
  record Sample(RangePlan plan, Summary summary, double secondsPerRank, double startSeconds) {
    private static final int PLACES = 3;
    private static final double SECONDS = 4;

    /**
     * Times the same few shards twice: cold, and each straight after the ranks before it. The
     * difference is the loss. Every pass has a new plan, so that it finds no tables from the last.
     */
    static Sample measure(Supplier<RangePlan> plans, Resources resources) {
      List<ShardResult> results = cutShards(plans.get(), resources);
      List<RankRange> shards = results.stream().map(ShardResult::covered).toList();
      double cold = seconds(plans.get().open(resources), shards, false);
      double warm = seconds(plans.get().open(resources), shards, true);
      long ranks = shards.stream().skip(1).mapToLong(RankRange::clampedSize).sum();
      return new Sample(
          plans.get(), results.get(0).summary(), warm / ranks, Math.max(0, cold - warm) / PLACES);
    }

    /** Runs for some seconds at each place among the ranks, which also compiles the code. */
    private static List<ShardResult> cutShards(RangePlan plan, Resources resources) {
      Plan.Worker<Shard, ShardResult> worker = plan.open(resources);
      long all = plan.ranks().longValueExact();
      return LongStream.rangeClosed(1, PLACES + 1)
          .mapToObj(place -> new Shard(RankRange.of(all / (PLACES + 2) * place, all)))
          .map(shard -> worker.run(shard, Budget.of(SECONDS, () -> false)))
          .toList();
    }

    /** The first shard does not count: it builds the tables that an executor builds only once. */
    private static double seconds(
        Plan.Worker<Shard, ShardResult> worker, List<RankRange> shards, boolean warm) {
      worker.run(new Shard(shards.get(0)), Budget.unlimited());
      double seconds = 0;
      for (RankRange shard : shards.subList(1, shards.size())) {
        if (warm) {
          RankRange before = new RankRange(shard.from().subtract(shard.size()), shard.from());
          worker.run(new Shard(before), Budget.unlimited());
        }
        long start = System.nanoTime();
        worker.run(new Shard(shard), Budget.unlimited());
        seconds += (System.nanoTime() - start) / 1e9;
      }
      return seconds;
    }

    RankRange ranksFor(double coreSeconds) {
      return RankRange.below(
          plan.ranks().min(BigInteger.valueOf((long) (coreSeconds / secondsPerRank))));
    }
  }

  private final RangePlan plan;
  private final RankRange whole;
  private final Summary sample;
  private final double secondsPerRank;
  private final double startSeconds;
  private final SplittableRandom random = new SplittableRandom(1);

  ModelShards(Sample sample, RankRange whole) {
    this.whole = whole;
    plan = sample.plan();
    this.sample = sample.summary();
    secondsPerRank = sample.secondsPerRank();
    startSeconds = sample.startSeconds();
  }

  @Override
  public Done<ShardResult> run(TaskRequest<Shard> request, double secondsLeft, int slot) {
    double seconds = Math.min(request.seconds(), secondsLeft);
    Shard shard = request.task();
    double perRank = secondsPerRank * (slot % 100 == 99 ? 3 : 0.9 + 0.2 * (slot % 7) / 7);

    double perOrder = plan.ordersPerRank().doubleValue();
    double crowded =
        shard.mostListed() > plan.spec().top()
            ? Double.POSITIVE_INFINITY
            : shard.mostListed() / shareListed(shard) / perOrder;
    long ranks =
        Math.min(
            shard.range().clampedSize(),
            Math.max(plan.grain(), (long) Math.min(crowded, (seconds - startSeconds) / perRank)));
    Summary summary =
        new Summary(
            0,
            plan.ordersPerRank().multiply(BigInteger.valueOf(ranks)),
            sample.best(),
            sample.worst(),
            top(shard, ranks * perOrder),
            sample.histogram());
    return new Done<>(
        new ShardResult(shard.range().first(ranks), summary),
        startSeconds + ranks * perRank,
        ranks * perRank);
  }

  /**
   * Values are spread evenly over the longs, in a tenth of the ranks ten times as thickly at the
   * low end.
   */
  private double shareListed(Shard shard) {
    return shard.lastOfTop() == null ? 1 : density(shard) * shard.lastOfTop().value();
  }

  private double density(Shard shard) {
    return (shard.range().from().multiply(BigInteger.TEN).divide(whole.to()).intValue() == 4
            ? 10.0
            : 1)
        / Long.MAX_VALUE;
  }

  private List<ValuedOrder> top(Shard shard, double orders) {
    List<ValuedOrder> top = new ArrayList<>();
    long limit = shard.lastOfTop() == null ? Long.MAX_VALUE : shard.lastOfTop().value();
    double gap = 1 / (orders * density(shard));
    for (double value = gap * random.nextExponential();
        value < limit && top.size() < plan.spec().top();
        value += 1 + gap * random.nextExponential()) {
      top.add(new ValuedOrder((long) value, sample.best().order()));
    }
    return List.copyOf(top);
  }
}
