package io.flowshop.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowshop.EvaluateOptions;
import io.flowshop.Flowshop;
import io.flowshop.description.Orders;
import io.flowshop.line.Shop;
import io.flowshop.line.SynchronousLine;
import io.flowshop.model.Instance;
import io.flowshop.model.JobData;
import io.flowshop.model.Taillard;
import io.flowshop.support.Instances;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OnTimeTest {
  @Test
  void aFarDueDateIsKeptHoweverRareFailuresAre() {
    Instance instance =
        due(Instance.of("two", new long[][] {{1}, {60}}), new long[] {100_000, 100_000});
    for (double success : new double[] {0.992, 0.999_999, 0.01}) {
      assertThat(chances(instance, List.of(1, 2), success))
          .containsExactly(new double[] {1, 1}, within(success < 0.5 ? 1e-6 : 0));
    }
  }

  @Property(tries = 400, seed = "3")
  void eachJobGetsTheChanceOfItsOwnCycle(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance bare = Instances.random(random, random.nextInt(1, 6), random.nextInt(1, 4), 0, 60);
    long[] dueDates = random.longs(bare.jobs(), -20, 600).toArray();
    int[] order = Instances.order(random, bare.jobs());
    double success = new double[] {0.3, 0.9, 0.992, 0.9999}[random.nextInt(4)];

    // By the time at which the cycles so far end: the chance of that.
    double[] ends = new double[600];
    ends[0] = 1;
    double[] expected = new double[order.length];
    long[] cycles = SynchronousLine.cycles(Shop.of(bare.ticks()), order);
    for (int cycle = 0; cycle < cycles.length; cycle++) {
      ends = after(ends, bare.toTime(cycles[cycle]).intValueExact(), success);
      int position = cycle - bare.machines() + 1;
      if (position >= 0) {
        expected[order[position]] =
            Arrays.stream(ends).limit(Math.max(0, dueDates[order[position]] + 1)).sum();
      }
    }
    assertThat(chances(due(bare, dueDates), Orders.numbers(order), success))
        .containsExactly(expected, within(1e-8));
  }

  @Test
  void aCoarseLatticeIsCloseToTheExactOne() {
    Instance coarse = Taillard.generate(30, 3, 1);
    long[][] times = coarse.ticks();
    // A millionth more on one operation makes the ticks too fine for a point at each.
    Arrays.setAll(times, job -> Arrays.stream(times[job]).map(time -> time * 1_000_000).toArray());
    times[0][0]++;
    List<Integer> order = IntStream.rangeClosed(1, 30).boxed().toList();
    long[] dates = LongStream.rangeClosed(3, 32).map(cycles -> 150 * cycles).toArray();
    assertThat(
            chances(
                due(
                    Instance.of("fine", times),
                    Arrays.stream(dates).map(date -> date * 1_000_000 + 1).toArray()),
                order,
                0.5))
        .containsExactly(chances(due(coarse, dates), order, 0.5), within(0.01));
  }

  private static double[] after(double[] starts, int length, double success) {
    double[] ends = length == 0 ? starts : new double[starts.length];
    for (int start = 0; length > 0 && start < starts.length; start++) {
      for (int tries = 1; start + tries * length < ends.length; tries++) {
        ends[start + tries * length] += starts[start] * success * Math.pow(1 - success, tries - 1);
      }
    }
    return ends;
  }

  private static Instance due(Instance instance, long[] dates) {
    return instance.with(
        JobData.NONE.withDueDates(
            Arrays.stream(dates).mapToObj(date -> Optional.of(BigDecimal.valueOf(date))).toList()));
  }

  private static double[] chances(Instance instance, List<Integer> order, double success) {
    try (Flowshop engine = Flowshop.create()) {
      return engine
          .evaluate(instance, order, new EvaluateOptions().success(success))
          .failures()
          .orElseThrow()
          .onTime()
          .orElseThrow()
          .stream()
          .mapToDouble(each -> each)
          .toArray();
    }
  }
}
