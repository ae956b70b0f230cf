package io.flowshop.benchmark;

import io.flowshop.extremes.MeetInTheMiddle;
import io.flowshop.io.Text;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.run.spark.SimulatedCluster;
import io.flowshop.run.spark.SimulatedCluster.Costs;
import io.flowshop.run.spark.SimulatedCluster.Run;
import io.flowshop.run.spark.SleepingCluster;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.RangeWorkload;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.Summary;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.enumerate.Enumeration;
import io.flowshop.search.merge.Merging;
import io.flowshop.search.separate.Separating;
import io.flowshop.solve.Solver;
import io.flowshop.solve.Task;
import io.flowshop.solve.heuristic.IteratedGreedy;
import io.flowshop.solve.outcome.Outcome;
import io.flowshop.util.Records;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** The share of a large cluster that does useful work, on a {@link SimulatedCluster}. */
record Scale(Costs costs) {
  private static final int[] CORES = {1_000, 10_000};
  private static final double HOUR = 3_600;
  private static final long EXECUTOR_HEAP = 8L << 30;

  private static final int SLEEPING_SLOTS = 200;
  private static final double SLEEPING_SECONDS = 30;

  /** Measures what Spark's scheduler spends. */
  static Costs measureCosts() {
    try (SleepingCluster spark = new SleepingCluster(2)) {
      Costs costs = spark.costs();
      System.out.println(
          Benchmarks.format(
              "%nSpark spends %.2f ms on a job, and %.2f ms on a task.",
              1e3 * costs.perJob(), 1e3 * costs.perTask()));
      return costs;
    }
  }

  /**
   * The real ranks and replies of a listing, each rank as slow as makes the search take an hour.
   */
  void bounded() {
    heading();
    Problem problem =
        Benchmarks.makespan(Taillard.generate(24, 5, Benchmarks.SEED), LineModel.SYNCHRONOUS);
    MeetInTheMiddle plan = MeetInTheMiddle.of(problem).orElseThrow();
    Summary summary = plan.open().run(new Shard(RankRange.of(0, 1)), Budget.unlimited()).summary();
    rows(
        "Bounded search of 24 jobs",
        cores ->
            simulate(
                new ModelShards.Sample(plan, summary, cores * HOUR / plan.ranks().doubleValue(), 0),
                cores,
                HOUR),
        90);
  }

  /** Proofs by meeting in the middle, at the rate that a real worker shows against a good order. */
  void paths() {
    heading();
    KernelCase blocking = KernelCase.of(20, LineModel.BLOCKING).with("jobs", 22);
    paths("Proof of blocking 22x20", blocking);
    KernelCase setups =
        blocking.with("model", LineModel.BUFFERED).with("variant", KernelCase.Variant.SETUPS);
    paths("Proof of buffered 22x20 with setups", setups);
    paths("Proof of buffered 24x20 with setups", setups.with("jobs", 24));
  }

  private void paths(String name, KernelCase line) {
    Problem problem = line.plan().problem();
    ValuedOrder good =
        new IteratedGreedy(problem)
            .improve(problem.listedOrder(), 1, 1, 1, 0, Budget.of(3, () -> false))
            .found();
    MeetInTheMiddle plan = MeetInTheMiddle.of(problem).orElseThrow().toBeat(good);

    Plan.Worker<Shard, ShardResult> worker = plan.open();

    Shard all = new Shard(RankRange.below(plan.ranks()));
    worker.run(all, Budget.of(2, () -> false));
    Budget timed = Budget.of(10, () -> false);
    ShardResult result = worker.run(all, timed);
    double secondsPerRank = timed.usedSeconds() / result.covered().size().doubleValue();
    rows(
        Benchmarks.format(
            "%s, %.0f core seconds", name, secondsPerRank * plan.ranks().doubleValue()),
        search(new ModelShards.Sample(plan, result.summary(), secondsPerRank, 0)),
        0);
  }

  private static void heading() {
    Benchmarks.table(
        "Useful work on a simulated cluster",
        "Work",
        "Cores",
        "Minutes",
        "Tasks",
        "Replies waiting, MB",
        "Useful",
        "Target");
  }

  void run() {
    heading();
    rows("Proof by branch and bound", this::proof, 90, 80);
    rows("Distribution, two decimals", search(enumeration(SummarySpec.of(0, true))), 95, 85);
    rows("`--top 10000`", search(enumeration(SummarySpec.of(10_000, false))), 90, 80);
    rows("`--top 100000`", search(enumeration(SummarySpec.of(100_000, false))), 90, 50);
    rows("Separators of 24x3", search(split(LineModel.SYNCHRONOUS, 24, 3)), 85, 60);
    rows("Merging of buffered 22x3", search(split(LineModel.BUFFERED, 22, 3)), 85);
    rows("Merging of blocking 22x4", search(split(LineModel.BLOCKING, 22, 4)), 85);
    rows("Merging of blocking 22x5", search(split(LineModel.BLOCKING, 22, 5)), 85);
    checkAgainstSpark();
  }

  /** A short run on few slots, whose start and end lose enough time to show a difference. */
  private void checkAgainstSpark() {
    ModelShards.Sample sample = enumeration(SummarySpec.of(1000, false));
    double simulated = simulate(sample, SLEEPING_SLOTS, SLEEPING_SECONDS).usefulShare();
    RankRange ranks = sample.ranksFor(SLEEPING_SLOTS * SLEEPING_SECONDS);
    try (SleepingCluster spark = new SleepingCluster(SLEEPING_SLOTS)) {
      double real =
          spark.usefulShare(
              new RangeWorkload(sample.plan(), ranks, 0), new ModelShards(sample, ranks));
      Benchmarks.table(
          "The simulation against Spark with sleeping tasks",
          "Slots",
          "Simulated",
          "Spark",
          "Target");
      Benchmarks.row(
          SLEEPING_SLOTS,
          Text.percent(simulated),
          Text.percent(real),
          Benchmarks.verdict("within 5 points", Math.abs(simulated - real) < 0.05));
    }
  }

  private void rows(String name, IntFunction<Run> simulation, int... targets) {
    for (int index = 0; index < targets.length; index++) {
      Run run = simulation.apply(CORES[index]);
      Benchmarks.row(
          name,
          CORES[index],
          Math.round(run.seconds() / 60),
          run.tasks(),
          run.mostWaitingBytes() >> 20,
          Text.percent(run.usefulShare()),
          targets[index] == 0
              ? ""
              : Benchmarks.verdict(
                  targets[index] + "%", 100 * run.usefulShare() >= targets[index]));
    }
  }

  private Run proof(int cores) {
    Problem problem =
        Benchmarks.makespan(Taillard.named("ta051").orElseThrow(), LineModel.BUFFERED);
    Solver.Snapshot start = Solver.start(problem);
    long optimum = start.proof().proved() + 200;
    SimulatedCluster<Task, Outcome> cluster =
        new SimulatedCluster<>(cores, EXECUTOR_HEAP, costs, new ModelTree(optimum, cores * HOUR));
    Solver solver =
        new Solver(
            problem,
            1,
            Records.with(start, "incumbent", new ValuedOrder(optimum, start.incumbent().order())),
            cluster);
    Run run = cluster.run(solver, 4 * HOUR);
    if (!solver.finished()) {
      throw new IllegalStateException("The proof did not end");
    }
    return run;
  }

  private IntFunction<Run> search(ModelShards.Sample sample) {
    return cores -> simulate(sample, cores, HOUR);
  }

  /** As many ranks as take so many seconds, or all if that is less. */
  private Run simulate(ModelShards.Sample sample, int cores, double seconds) {
    RankRange ranks = sample.ranksFor(cores * seconds);
    return new SimulatedCluster<>(cores, EXECUTOR_HEAP, costs, new ModelShards(sample, ranks))
        .run(new RangeWorkload(sample.plan(), ranks, 0), Double.POSITIVE_INFINITY);
  }

  /** The orders of 20 jobs on five machines, at half the speed that is forecast. */
  private static ModelShards.Sample enumeration(SummarySpec spec) {
    SplittableRandom random = new SplittableRandom(Benchmarks.SEED);
    long[][] hundredths = new long[20][];
    Arrays.setAll(hundredths, job -> random.longs(5, 100, 10_000).toArray());
    Problem problem = Benchmarks.makespan(Instance.of("fine", hundredths), LineModel.SYNCHRONOUS);
    Enumeration plan = new Enumeration(problem, OrderSpace.of(problem), null, spec);
    Summary summary =
        plan.open()
            .run(new Shard(RankRange.below(plan.ranks())), Budget.of(0.5, () -> false))
            .summary();
    return new ModelShards.Sample(plan, summary, 2 * plan.secondsPerRank(), 0);
  }

  /** A synchronous line is split at its separators, and any other is merged. */
  private static ModelShards.Sample split(LineModel model, int jobs, int machines) {
    Problem problem =
        Benchmarks.makespan(Taillard.generate(jobs, machines, Benchmarks.SEED), model);
    OrderSpace space = OrderSpace.of(problem);
    SummarySpec spec = SummarySpec.of(0, true);
    Resources one = Resources.ofThisJvm(1);
    return ModelShards.Sample.measure(
        () ->
            model != LineModel.SYNCHRONOUS
                ? new Merging(problem, space, spec, one)
                : new Separating(problem, space, spec, one, Separating.Ranks.LEFT_SETS),
        one);
  }
}
