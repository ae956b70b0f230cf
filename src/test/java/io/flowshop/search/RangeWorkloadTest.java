package io.flowshop.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Problem;
import io.flowshop.search.enumerate.Enumeration;
import io.flowshop.search.merge.Merging;
import io.flowshop.support.Plain;
import io.flowshop.support.Problems;
import io.flowshop.util.Records;
import io.flowshop.work.Budget;
import io.flowshop.work.Capacity;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeWorkloadTest {
  private static final Instance SMALL = Taillard.generate(7, 3, 5);
  private static final Enumeration PLAN =
      new Enumeration(
          Problems.makespan(SMALL, LineModel.SYNCHRONOUS),
          OrderSpace.all(SMALL),
          null,
          SummarySpec.of(4, true));
  private static final RankRange WHOLE = RankRange.of(0, 5040);

  @Property(tries = 100, seed = "1")
  void lateUnfinishedAndLostShardsGiveTheSameSummary(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Plan.Worker<Shard, ShardResult> worker = PLAN.open();
    RangeWorkload workload = new RangeWorkload(PLAN, WHOLE, random.nextInt(30));
    List<Shard> out = new ArrayList<>();
    while (!workload.finished()) {
      workload
          .nextWave(new Capacity(3, out.size(), 3, 2, 1e-7, 0, 1))
          .ifPresent(wave -> out.addAll(wave.tasks()));
      Shard shard = out.remove(random.nextInt(out.size()));
      workload.accept(shard, worker.run(shard, Budget.of(random.nextInt(2), () -> false)), 0);
      if (random.nextInt(10) == 0) {
        // The driver dies with tasks out, and another one carries on with another sharding.
        RangeWorkload.Snapshot snapshot = workload.snapshot();
        workload = new RangeWorkload(PLAN, WHOLE, random.nextInt(30));
        workload.restore(snapshot);
        out.clear();
      }
    }
    assertThat(Plain.show(workload.summary()))
        .isEqualTo(
            Plain.show(
                Plain.search(SMALL, LineModel.SYNCHRONOUS, PLAN.space(), 1, PLAN.spec(), WHOLE)));
  }

  @Test
  void fixedShardsAreEqual() {
    List<Shard> shards =
        new RangeWorkload(PLAN, RankRange.of(10, 20), 3)
            .nextWave(new Capacity(9, 0, 0, 9, 1, 0, 1))
            .orElseThrow()
            .tasks();
    assertThat(shards).map(Shard::range).hasToString("[10:14, 14:17, 17:20]");
  }

  @Test
  void aShardListsOnlyWhatBeatsTheDriversList() {
    Summary all = PLAN.open().run(new Shard(WHOLE), Budget.unlimited()).summary();
    Summary told =
        PLAN.open().run(new Shard(WHOLE, all.top().get(2), 100), Budget.unlimited()).summary();
    assertThat(Plain.show(told))
        .isEqualTo(Plain.show(Records.with(all, "top", all.top().subList(0, 2))));
  }

  @Test
  void aShardWhoseListGrowsLongHandsBack() {
    RankRange range = RankRange.of(1, 5040);
    assertThat(PLAN.open().run(new Shard(range, null, 2), Budget.unlimited()).covered().size())
        .isLessThan(BigInteger.TEN);
  }

  @Test
  void fewShardsAreOutWhileTheirTopListsAreLong() {
    Instance large = Taillard.generate(18, 5, 1);
    Enumeration plan =
        new Enumeration(
            Problems.makespan(large, LineModel.SYNCHRONOUS),
            OrderSpace.all(large),
            null,
            SummarySpec.of(100_000, false));
    RangeWorkload workload = new RangeWorkload(plan, RankRange.below(plan.ranks()), 0);
    int out =
        workload.nextWave(new Capacity(1000, 0, 0, 1000, 3, 0, 1e9)).orElseThrow().tasks().size();
    assertThat(out * 100_000L * 136).isLessThan(Runtime.getRuntime().maxMemory() / 8);
    assertThat(workload.nextWave(new Capacity(1000, out, 0, 1000, 3, 0, 1e9))).isEmpty();
  }

  /** Spark spends as long on a job as on twenty tasks, so waves of one would starve a cluster. */
  @Test
  void oneFreeSlotGetsAWholeWaveEvenIfShardsStartCold() {
    Problem problem = Problems.makespan(Taillard.generate(22, 3, 1), LineModel.SYNCHRONOUS);
    Merging plan =
        new Merging(
            problem, OrderSpace.of(problem), SummarySpec.of(0, true), Resources.ofThisJvm(1));
    assertThat(plan.ranksLostPerShard()).isPositive();
    RangeWorkload workload = new RangeWorkload(plan, RankRange.below(plan.ranks()), 0);
    assertThat(workload.nextWave(new Capacity(1000, 999, 125, 62, 3, 0, 1e9)).orElseThrow().tasks())
        .hasSize(62);
  }

  @Test
  void restsAreGatheredWhileManyShardsRun() {
    RangeWorkload workload = new RangeWorkload(PLAN, WHOLE, 1000);
    List<Shard> out =
        workload.nextWave(new Capacity(1000, 0, 0, 1000, 3, 0, 1e9)).orElseThrow().tasks();
    List<Integer> waves = new ArrayList<>();
    for (int back = 0; back < 100; back++) {
      Shard shard = out.get(2 * back);
      workload.accept(shard, new ShardResult(shard.range().first(0), null), 0);
      workload
          .nextWave(new Capacity(1000, 960, 0, 62, 3, 0, 1e9))
          .ifPresent(wave -> waves.add(wave.tasks().size()));
    }
    assertThat(waves).containsExactly(30, 30, 30);
    assertThat(workload.nextWave(new Capacity(1000, 5, 0, 62, 3, 0, 1e9)).orElseThrow().tasks())
        .hasSize(10);
  }

  @ParameterizedTest
  @CsvSource({"2, Infinity, 0:20", "2, 8, 0:4", "60, Infinity, 0:6", "200, Infinity, 0:1"})
  void aLongShardEndsOnAGrainUnlessTimeOrWorkIsShort(int slots, double secondsLeft, String shard) {
    RangePlan slow =
        new RangePlan() {
          @Override
          public Worker<Shard, ShardResult> open(Resources here) {
            return PLAN.open();
          }

          @Override
          public SummarySpec spec() {
            return PLAN.spec();
          }

          @Override
          public BigInteger ranks() {
            return BigInteger.valueOf(800);
          }

          @Override
          public double secondsPerRank() {
            return 0.5;
          }

          @Override
          public long grain() {
            return 20;
          }
        };
    assertThat(
            new RangeWorkload(slow, RankRange.below(slow.ranks()), 0)
                .nextWave(new Capacity(slots, 0, 0, 1, 3, 0, secondsLeft))
                .orElseThrow()
                .tasks()
                .get(0)
                .range())
        .hasToString(shard);
  }

  @Test
  void aRangeThatComesBackTwiceIsCaught() {
    RangeWorkload workload = new RangeWorkload(PLAN, WHOLE, 2);
    Shard shard = workload.nextWave(new Capacity(1, 0, 0, 1, 1, 0, 1)).orElseThrow().tasks().get(0);
    ShardResult result = PLAN.open().run(shard, Budget.unlimited());
    workload.accept(shard, result, 1);
    assertThatThrownBy(() -> workload.accept(shard, result, 1))
        .hasMessageContaining("counted twice");
  }

  @Test
  void aHistogramThatLacksOrdersIsCaught() {
    Summary right = PLAN.open().run(new Shard(WHOLE), Budget.unlimited()).summary();
    RangeWorkload workload = new RangeWorkload(PLAN, WHOLE, 0);
    workload.restore(
        new RangeWorkload.Snapshot(
            List.of(WHOLE),
            new Summary(
                0, right.kept(), right.best(), right.worst(), right.top(), Histogram.EMPTY)));
    assertThatThrownBy(workload::summary).hasMessageContaining("does not sum");
  }
}
