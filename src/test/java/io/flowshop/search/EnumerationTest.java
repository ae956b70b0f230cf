package io.flowshop.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.analysis.ReusePreference;
import io.flowshop.analysis.Rounds;
import io.flowshop.line.Shop;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.search.enumerate.Criterion;
import io.flowshop.search.enumerate.Enumeration;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.support.Instances;
import io.flowshop.support.Plain;
import io.flowshop.support.Problems;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnumerationTest {
  @Property(tries = 1000, seed = "1")
  void bothKernelsEqualThePlainReference(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance instance = Instances.random(random, random.nextInt(10) == 0 ? 30 : 8, 11);
    OrderSpace space = Instances.space(random, instance);
    int algorithm = new int[] {1, 1, instance.machines() > 1 ? 3 : 1, 4}[random.nextInt(4)];
    BigInteger from =
        random.nextBoolean()
            ? BigInteger.ZERO
            : new BigInteger(128, new Random(seed)).mod(space.size());
    RankRange range =
        new RankRange(
            from, space.size().min(from.add(BigInteger.valueOf(random.nextInt(1, 8000)))));
    assertAgree(
        instance,
        Instances.papersModel(random),
        space,
        algorithm,
        SummarySpec.of(random.nextInt(3) * 7, random.nextBoolean()),
        range);
  }

  @Property(tries = 6, seed = "2")
  void wholeBlocksEqualThePlainReference(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance instance = Instances.random(random, 9, 7);
    OrderSpace space = OrderSpace.all(instance);
    assertAgree(
        instance,
        Instances.papersModel(random),
        space,
        random.nextBoolean() ? 1 : 4,
        SummarySpec.of(50, true),
        RankRange.below(space.size()));
  }

  @ParameterizedTest
  @ValueSource(
      longs = {Short.MAX_VALUE, Short.MAX_VALUE + 1, Integer.MAX_VALUE, Integer.MAX_VALUE + 1L})
  void anOrderThatFillsALaneExactly(long total) {
    Instance instance = Instance.of("edge", new long[][] {{total - 3, 1}, {1, 1}, {1, 1}});
    assertThat(Problems.makespan(instance, LineModel.BUFFERED).ceiling()).isEqualTo(total);
    for (LineModel model : LineModel.values()) {
      assertAgree(
          instance,
          model,
          OrderSpace.all(instance),
          1,
          SummarySpec.of(6, true),
          RankRange.of(0, 6));
    }
  }

  @Property(tries = 300, seed = "3")
  void neitherCutsNorMergeOrderMatter(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance instance = Instances.random(random, 7, 5);
    OrderSpace space = OrderSpace.all(instance);
    LineModel model = Instances.papersModel(random);
    SummarySpec spec =
        new SummarySpec(
            5,
            true,
            Integer.MAX_VALUE,
            random.nextBoolean() ? new ReusePreference(Problems.makespan(instance, model)) : null);
    Plan.Worker<Shard, ShardResult> worker =
        new Enumeration(
                Problems.makespan(instance, model),
                space,
                random.nextBoolean() ? Criterion.firstAgainstLast(instance, space) : null,
                spec)
            .open();
    long size = space.size().longValue();
    long[] cuts =
        LongStream.concat(LongStream.of(0, size), random.longs(6, 0, size))
            .sorted()
            .distinct()
            .toArray();
    List<Summary> parts = new ArrayList<>();
    for (int cut = 1; cut < cuts.length; cut++) {
      parts.add(
          worker
              .run(new Shard(RankRange.of(cuts[cut - 1], cuts[cut])), Budget.unlimited())
              .summary());
    }
    while (parts.size() > 1) {
      parts.add(
          parts
              .remove(random.nextInt(parts.size()))
              .merge(parts.remove(random.nextInt(parts.size())), spec));
    }
    assertThat(Plain.show(parts.get(0)))
        .isEqualTo(
            Plain.show(worker.run(new Shard(RankRange.of(0, size)), Budget.unlimited()).summary()));
  }

  @Property(tries = 200, seed = "4")
  void thePreferredOrderHasTheMostRounds(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance instance = Instances.random(random, 6, random.nextInt(1, 5), 0, 4);
    LineModel model = Instances.papersModel(random);
    OrderSpace space = OrderSpace.all(instance);
    SummarySpec spec =
        new SummarySpec(0, false, 1, new ReusePreference(Problems.makespan(instance, model)));
    Tie best =
        new Enumeration(Problems.makespan(instance, model), space, null, spec)
            .open()
            .run(new Shard(RankRange.of(0, 720)), Budget.unlimited())
            .summary()
            .best();
    ToDoubleFunction<int[]> rounds =
        order ->
            Arrays.stream(
                    Rounds.of(
                        Shop.of(instance.ticks()), order[0], model.machineTotals(instance, order)))
                .sum();
    List<int[]> tied =
        Plain.orders(space, RankRange.of(0, 720)).stream()
            .filter(order -> model.completionTime(instance, order) == best.value())
            .toList();
    double most = tied.stream().mapToDouble(rounds).max().orElseThrow();
    assertThat(best.order())
        .isEqualTo(
            tied.stream()
                .filter(order -> rounds.applyAsDouble(order) > most - 1e-12)
                .findFirst()
                .orElseThrow());
    assertThat(best.count()).isEqualTo(tied.size());
  }

  @Property(tries = 500, seed = "5")
  void rankAndUnrankAreInversesInLexicographicOrder(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    OrderSpace space = Instances.space(random, Instances.random(random, 40, 2));
    BigInteger rank = new BigInteger(200, new Random(seed)).mod(space.size());
    int[] order = space.unrank(rank);
    assertThat(space.rank(order)).isEqualTo(rank);
    boolean more = Permutations.next(order, space.from(), space.to());
    assertThat(more ? space.rank(order) : space.size()).isEqualTo(rank.add(BigInteger.ONE));
  }

  @Test
  void aSpentBudgetHandsBackAfterWholeBlocks() {
    Instance instance = Taillard.generate(20, 5, 1);
    Enumeration plan =
        new Enumeration(
            Problems.makespan(instance, LineModel.SYNCHRONOUS),
            OrderSpace.all(instance),
            null,
            SummarySpec.of(0, true));
    ShardResult result =
        plan.open().run(new Shard(RankRange.of(120, Long.MAX_VALUE)), Budget.of(0, () -> false));
    assertThat(result.covered()).isEqualTo(RankRange.of(120, 240));
    assertThat(result.summary().histogram().total()).isEqualTo(120);
  }

  @Test
  void theTestsRunTheVectorKernel() {
    assertThat(Kernel.best()).isEqualTo(Kernel.VECTOR);
  }

  private static void assertAgree(
      Instance instance,
      LineModel model,
      OrderSpace space,
      int algorithm,
      SummarySpec spec,
      RankRange range) {
    Criterion criterion =
        algorithm == 3
            ? Criterion.waitingDifference(instance)
            : algorithm == 4 ? Criterion.firstAgainstLast(instance, space) : null;
    String expected =
        Plain.show(
            new ShardResult(range, Plain.search(instance, model, space, algorithm, spec, range)));
    for (Kernel kernel : Kernel.values()) {
      assertThat(
              Plain.show(
                  new Enumeration(Problems.makespan(instance, model), space, criterion, spec)
                      .open(kernel)
                      .run(new Shard(range), Budget.unlimited())))
          .as("%s", kernel)
          .isEqualTo(expected);
    }
  }
}
