package io.flowshop.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flowshop.Flowshop;
import io.flowshop.SolveOptions;
import io.flowshop.line.Shop;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.result.Solution;
import io.flowshop.result.Status;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.Summary;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.enumerate.Enumeration;
import io.flowshop.solve.bound.Priced;
import io.flowshop.solve.bound.RootBound;
import io.flowshop.solve.bound.Trees;
import io.flowshop.solve.heuristic.DispatchRules;
import io.flowshop.solve.heuristic.IteratedGreedy;
import io.flowshop.solve.outcome.Outcome;
import io.flowshop.solve.tree.Explored;
import io.flowshop.solve.tree.Interval;
import io.flowshop.support.Expected;
import io.flowshop.support.Instances;
import io.flowshop.support.Plain;
import io.flowshop.support.Problems;
import io.flowshop.util.Records;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SolverTest {
  @Property(tries = 100, seed = "2")
  void splitIntervalsFindTheOptimumFromTheWorstOrder(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance instance =
        Instances.random(random, 10, random.nextInt(1, 6), 0, random.nextInt(2, 100));
    Problem problem =
        Problems.makespan(instance, LineModel.values()[random.nextInt(LineModel.HYBRID.ordinal())]);
    Summary all = enumerate(problem);
    Plan.Worker<Task, Outcome> worker = new SolvePlan(problem, false).open();
    Budget none = Budget.of(0, () -> false);
    int[] prices =
        Trees.hasWalks(problem) && random.nextBoolean()
            ? ((Priced) worker.run(new Task.Price(null, all.worst().value()), none)).prices().best()
            : null;
    long incumbent = all.worst().value();
    List<Interval> open = new ArrayList<>(List.of(Interval.WHOLE_TREE));
    while (!open.isEmpty()) {
      Task task = new Task.Explore(open.remove(random.nextInt(open.size())), incumbent, prices);
      Explored outcome = (Explored) worker.run(task, none);
      incumbent = outcome.found() == null ? incumbent : outcome.found().value();
      if (outcome.rest() != null) {
        open.addAll(outcome.rest().canHalve() ? outcome.rest().halves() : List.of(outcome.rest()));
      }
    }
    assertThat(incumbent).isEqualTo(all.best().value());
  }

  @Property(tries = 200, seed = "3")
  void johnsonsRuleIsOptimal(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Instance instance = Instances.random(random, 6, 2, 0, random.nextInt(1, 30));
    assertThat(
            LineModel.BUFFERED.completionTime(
                instance, DispatchRules.johnson(Shop.of(instance.ticks()).times())))
        .isEqualTo(Plain.optimum(instance, LineModel.BUFFERED));
  }

  static Stream<Map<String, String>> taillard() {
    return Expected.rows("taillard").stream().limit(10);
  }

  @ParameterizedTest
  @MethodSource("taillard")
  void publishedBufferedOptima(Map<String, String> row) {
    assertOptimum(
        Taillard.named(row.get("name")).orElseThrow(),
        LineModel.BUFFERED,
        row.get("best_known_buffered"));
  }

  @ParameterizedTest
  @CsvSource({
    "ta004, SYNCHRONOUS, 1490",
    "ta001, NO_WAIT, 1486",
    "ta021, NO_WAIT, 2973",
    "ta031, NO_WAIT, 3160"
  })
  void optimaOfOtherLines(String name, LineModel model, String optimum) {
    assertOptimum(Taillard.named(name).orElseThrow(), model, optimum);
  }

  @Test
  void identicalJobsAreOneKindWithACount() {
    long[][] products = Taillard.generate(5, 5, 873_654_221).ticks();
    long[][] units =
        IntStream.range(0, 30).mapToObj(job -> products[job / 6]).toArray(long[][]::new);
    assertOptimum(Instance.of("units", units), LineModel.SYNCHRONOUS, "2426");
  }

  @Test
  void finelyDividedTimesAreProved() {
    Instance minutes = Taillard.named("ta031").orElseThrow();
    BigDecimal[][] hours = new BigDecimal[50][5];
    for (int job = 0; job < hours.length; job++) {
      for (int machine = 0; machine < 5; machine++) {
        hours[job][machine] =
            minutes.time(job, machine).divide(BigDecimal.valueOf(60), 9, RoundingMode.HALF_UP);
      }
    }
    Solution solution =
        solve(
            Instance.of("hours", minutes.jobNames(), minutes.machineNames(), hours),
            LineModel.BUFFERED);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.best().value().doubleValue()).isCloseTo(2724 / 60.0, within(1e-7));
  }

  @Test
  void oneHugeTimeDoesNotBlindTheHeuristics() {
    long huge = 100_000_000_000L;
    long[][] times = Taillard.named("ta041").orElseThrow().ticks();
    times[7][4] += huge;
    Problem problem = Problems.makespan(Instance.of("outlier", times), LineModel.BUFFERED);
    // No order is below the huge time plus that machine's work, and a blind one is hundreds above.
    assertThat(new IteratedGreedy(problem).construct(Budget.unlimited()).value())
        .isLessThan(RootBound.of(problem) + 250);
  }

  @Test
  void manyMachinesAreProvedBySearchingAllOrders() {
    Instance instance = Taillard.generate(9, 600, 5);
    assertOptimum(
        instance,
        LineModel.SYNCHRONOUS,
        instance
            .toTime(enumerate(Problems.makespan(instance, LineModel.SYNCHRONOUS)).best().value())
            .toString());
  }

  @Test
  void nehComesWithinTwoPercentOfTheOptimum() {
    Problem problem = Problems.makespan(Taillard.named("ta001").orElseThrow(), LineModel.BUFFERED);
    assertThat(new IteratedGreedy(problem).construct(Budget.unlimited()).value())
        .isBetween(1278L, 1305L);
  }

  @Test
  void aWindowsBeamLeavesTheRestOfTheOrderAlone() {
    Problem problem = Problems.makespan(Taillard.named("ta041").orElseThrow(), LineModel.BUFFERED);
    ValuedOrder start = problem.valued(IntStream.range(0, 50).toArray());

    ValuedOrder found =
        new SolvePlan(problem, false)
            .open()
            .run(
                new Task.TwoEndedPass(20, 1, start.order(), 7, 38, start.value()),
                Budget.unlimited())
            .found();

    assertThat(found.value()).isLessThan(start.value());
    assertThat(found.order())
        .containsExactlyInAnyOrder(start.order())
        .startsWith(Arrays.copyOf(start.order(), 7))
        .endsWith(Arrays.copyOfRange(start.order(), 38, 50));
  }

  @Test
  void aResumedProofKeepsItsShareOfTheTime() {
    Proof.Pace pace =
        new Proof.Pace(20, 4, new Proof.Pass(96, 1_000_000, 5), new Proof.Pass(100, 10, 1), 0.3);
    Proof.State saved = new Proof.State(96, 100, List.of(Interval.WHOLE_TREE), null, pace);
    Activity.Situation now =
        new Activity.Situation(new ValuedOrder(100, new int[0]), 96, 2, 1, 0, 0, 60);

    assertThat(new Proof(0, saved).state().pace()).isEqualTo(pace);
    assertThat(new Proof(0, saved).share(now)).isGreaterThan(10);
    assertThat(new Proof(0, Records.with(saved, "pace", null)).share(now)).isGreaterThan(10);
  }

  @Test
  void aTimeLimitGivesABoundAndNoClaim() {
    Solution solution =
        Flowshop.create()
            .solve(
                Taillard.named("ta051").orElseThrow(),
                new SolveOptions().model(LineModel.BUFFERED).timeLimit(Duration.ofSeconds(1)));
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    // 3846 is the best known, so no valid bound lies above it.
    assertThat(solution.lowerBound()).isBetween(new BigDecimal(3480), new BigDecimal(3846));
    assertThat(solution.convergence()).extracting(Solution.Step::lowerBound).isSorted();
  }

  private static void assertOptimum(Instance instance, LineModel model, String optimum) {
    Solution solution = solve(instance, model);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.best().completionTime())
        .isEqualByComparingTo(optimum)
        .isEqualByComparingTo(solution.lowerBound());
  }

  private static Solution solve(Instance instance, LineModel model) {
    try (Flowshop engine = Flowshop.create()) {
      return engine.solve(instance, new SolveOptions().model(model));
    }
  }

  private static Summary enumerate(Problem problem) {
    OrderSpace space = OrderSpace.of(problem);
    return new Enumeration(problem, space, null, SummarySpec.of(0, false))
        .open()
        .run(new Shard(RankRange.below(space.size())), Budget.unlimited())
        .summary();
  }
}
