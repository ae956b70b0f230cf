package io.flowshop.search.separate;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.Flowshop;
import io.flowshop.SearchOptions;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.result.Method;
import io.flowshop.result.SearchResult;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.Summary;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.enumerate.Enumeration;
import io.flowshop.search.kernel.Bins;
import io.flowshop.search.kernel.CountLoops;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.support.Instances;
import io.flowshop.support.Plain;
import io.flowshop.support.Problems;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.math.BigInteger;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SeparatingTest {
  @Property(tries = 300, seed = "1")
  void splittingEqualsEnumeration(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int jobs = random.nextInt(1, 11);
    Instance instance =
        Instances.random(
            random,
            jobs,
            random.nextInt(1, jobs > 8 ? 5 : 9),
            0,
            new long[] {1, 2, 4, 100, 3000}[random.nextInt(5)]);
    OrderSpace space = Instances.space(random, instance);
    if (space.freeCount() < instance.machines() - 1) {
      space = OrderSpace.all(instance);
      instance = instance.first(jobs, Math.min(jobs + 1, instance.machines()));
    }
    SummarySpec spec = SummarySpec.of(0, random.nextBoolean());
    Summary expected =
        new Enumeration(Problems.makespan(instance, LineModel.SYNCHRONOUS), space, null, spec)
            .open()
            .run(new Shard(RankRange.below(space.size())), Budget.unlimited())
            .summary();
    Separating plan =
        new Separating(
            Problems.makespan(instance, LineModel.SYNCHRONOUS),
            space,
            spec,
            Resources.ofThisJvm(),
            space.freeCount() < 8 || instance.machines() < 5
                ? Separating.Ranks.values()[random.nextInt(2)]
                : Separating.Ranks.SEPARATORS);
    // From a heap that holds no table to one that holds all.
    Side.Pair sides = plan.sides(1L << random.nextInt(10, 26));
    Plan.Worker<Shard, ShardResult> worker = plan.open(sides, Kernel.values()[random.nextInt(2)]);
    long ranks = plan.ranks().longValue();
    long cut = random.nextLong(ranks);
    Summary found = worker.run(new Shard(RankRange.of(cut, ranks)), Budget.unlimited()).summary();
    if (cut > 0) {
      worker = random.nextBoolean() ? worker : plan.open(sides, Kernel.best());
      found =
          found.merge(
              worker.run(new Shard(RankRange.of(0, cut)), Budget.unlimited()).summary(), spec);
    }
    assertThat(Plain.show(found)).isEqualTo(Plain.show(expected));
  }

  @Test
  void withMoreMachinesThanJobsThereIsNoSeparatorButHalvesStillMerge() {
    Instance instance = Taillard.generate(5, 9, 3);
    SearchResult split =
        Flowshop.create()
            .search(instance, new SearchOptions().allOrders(true).method(Method.SPLIT));
    assertThat(split.best().completionTime())
        .isEqualByComparingTo(instance.toTime(Plain.optimum(instance, LineModel.SYNCHRONOUS)));
    assertThat(split.method()).isEqualTo(Method.SPLIT);
  }

  @Test
  void oneJobLeavesNothingToSplit() {
    SearchOptions options = new SearchOptions().allOrders(true).method(Method.SPLIT);
    assertThat(Flowshop.create().search(Taillard.generate(1, 9, 3), options).method())
        .isEqualTo(Method.ENUMERATE);
  }

  @Test
  void countsStayExactPastALong() {
    Bins left = CountLoops.bins(1);
    Bins right = CountLoops.bins(1);
    // Odd counts near 11!, the most that a side has: a double would drop the low bits of their sum.
    left.counts[1] = 39_916_799;
    right.counts[1] = 39_916_797;
    left.widen(1, 1);
    right.widen(1, 1);
    long orders = 39_916_799L * 39_916_797;
    ExactSums sums = new ExactSums(2);
    for (int convolution = 0; convolution < 20_001; convolution++) {
      sums.addConvolution(left, right, orders, Kernel.best().countLoops());
    }
    assertThat(sums.histogram().counts())
        .containsExactly(BigInteger.valueOf(orders).multiply(BigInteger.valueOf(20_001)));
    assertThat(sums.histogram().total().bitLength()).isGreaterThan(Long.SIZE);
  }

  @Test
  void anEndedRunCountsNothingOfAnUnfinishedBatch() {
    Instance instance = Taillard.generate(12, 3, 3);
    ShardResult result =
        new Separating(
                Problems.makespan(instance, LineModel.SYNCHRONOUS),
                OrderSpace.all(instance),
                SummarySpec.of(0, true),
                Resources.ofThisJvm(),
                Separating.Ranks.SEPARATORS)
            .open()
            .run(new Shard(RankRange.of(5, 50)), Budget.of(1, () -> true));
    assertThat(result).isEqualTo(new ShardResult(RankRange.of(5, 5), null));
  }
}
