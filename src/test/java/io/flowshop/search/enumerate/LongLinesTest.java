package io.flowshop.search.enumerate;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.extremes.MeetInTheMiddle;
import io.flowshop.line.SetupTable;
import io.flowshop.line.Shop;
import io.flowshop.model.LineModel;
import io.flowshop.model.Objective;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.RangePlan;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.Summary;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.support.Plain;
import io.flowshop.util.Fraction;
import io.flowshop.util.Records;
import io.flowshop.work.Budget;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Lanes against one order at a time, where the plain reference would be too slow: with several
 * passes to a join, many blocks to a shard, and long fixed ends.
 */
@Tag("slow")
class LongLinesTest {
  @ParameterizedTest
  @EnumSource(value = LineModel.class, names = "NO_IDLE", mode = EnumSource.Mode.EXCLUDE)
  void lanesEqualOneOrderAtATime(LineModel model) {
    SplittableRandom random = new SplittableRandom(model.ordinal());
    List<Objective> objectives =
        List.of(
            Objective.MAKESPAN,
            Objective.FLOW_TIME,
            Objective.TARDINESS,
            Objective.MAX_TARDINESS,
            Objective.LATE_JOBS);
    for (int round = 0; round < 15; round++) {
      int fixed = new int[] {0, 1, 9}[round % 3];
      Objective objective = objectives.get(round % 5);
      Shop shop = shop(random, 14 + fixed);
      Fraction one = Fraction.of(BigDecimal.ONE);
      int[] last = IntStream.range(14, 14 + fixed).toArray();
      long ceiling = objective.cost(model.line(shop)).ceiling();
      Problem problem =
          new Problem(shop, model, objective, new int[0], last, one, one, ceiling, null, false);
      OrderSpace space = OrderSpace.of(problem);
      SummarySpec spec = SummarySpec.of(3, random.nextBoolean() && ceiling < 1 << 20);
      long from = random.nextLong(1L << 36);
      Shard shard = new Shard(RankRange.of(from, from + 90_000));
      String expected =
          Plain.show(new PrefixEnumerator(problem, space, spec).run(shard, Budget.unlimited()));
      Kernel kernel = round < 10 ? Kernel.best() : Kernel.SCALAR;
      assertThat(
              Plain.show(
                  new Enumeration(problem, space, null, spec)
                      .open(kernel)
                      .run(shard, Budget.unlimited())))
          .as("%s, round %d", objective, round)
          .isEqualTo(expected);
    }
  }

  /** Only whole tables are screened, and only several blocks share them. */
  @ParameterizedTest
  @EnumSource(
      value = LineModel.class,
      names = {"BUFFERED", "BLOCKING"})
  void screeningWithSetupsFindsWhatBoundsDo(LineModel model) {
    SplittableRandom random = new SplittableRandom(13);
    Shop shop = withSetups(Shop.of(Taillard.generate(13, 5, 873_654_221).ticks()), random, 60);
    Fraction one = Fraction.of(BigDecimal.ONE);
    Problem problem =
        new Problem(
            shop,
            model,
            Objective.MAKESPAN,
            new int[0],
            new int[0],
            one,
            one,
            model.line(shop).ceiling(),
            null,
            false);
    Summary all =
        whole(new Enumeration(problem, OrderSpace.of(problem), null, SummarySpec.of(50, false)));
    Summary best =
        whole(
            MeetInTheMiddle.of(problem)
                .orElseThrow()
                .within(problem.valued(problem.listedOrder()), all.best().value() + 50, 50));
    assertThat(Plain.show(all.top())).isEqualTo(Plain.show(best.top()));
  }

  private static Summary whole(RangePlan plan) {
    return plan.open().run(new Shard(RankRange.below(plan.ranks())), Budget.unlimited()).summary();
  }

  /** Its times need lanes of 16, 32 or 64 bits. */
  private static Shop shop(SplittableRandom random, int jobs) {
    int machines = random.nextInt(1, 13);
    long most = new long[] {9, 9, 5_000, 1L << 33}[random.nextInt(4)];
    long[][] times = new long[jobs][];
    Arrays.setAll(times, job -> random.longs(machines, 0, most).toArray());
    Shop shop =
        Records.with(Shop.of(times), "dueDates", random.longs(jobs, -most, most * jobs).toArray());
    if (random.nextBoolean()) {
      shop = Records.with(shop, "weights", random.longs(jobs, 0, 4).toArray());
    }
    if (random.nextInt(3) == 0) {
      shop = Records.with(shop, "releases", random.longs(jobs, 0, most * jobs / 2).toArray());
    }
    return random.nextBoolean() ? shop : withSetups(shop, random, most);
  }

  private static Shop withSetups(Shop shop, SplittableRandom random, long most) {
    int jobs = shop.jobs();
    long[][] rows = new long[20][];
    Arrays.setAll(rows, row -> random.longs(shop.machines(), 0, row == 0 ? 1 : most).toArray());
    int[][] rowOf = new int[jobs][];
    Arrays.setAll(rowOf, job -> random.ints(jobs, 0, rows.length).toArray());
    return shop.withSetups(
        new SetupTable(IntStream.range(0, jobs).toArray(), rowOf, rowOf[0], rows));
  }
}
