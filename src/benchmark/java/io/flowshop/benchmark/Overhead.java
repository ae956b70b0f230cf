package io.flowshop.benchmark;

import com.google.gson.JsonObject;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.enumerate.Enumeration;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.stream.Stream;

/**
 * What Spark and checkpoints cost against the bare kernel, on a search of about a minute.
 *
 * <p>A shared machine's speed drifts from one minute to the next by more than that cost. So the two
 * sides take short turns: the search's process is stopped every second while bare threads run.
 */
final class Overhead {
  private static final int JOBS = 16;
  private static final int MACHINES = 5;
  private static final int THREADS = 2;
  private static final long ALL_ORDERS = Permutations.smallFactorial(JOBS);

  /** At the rate of the warm-up, which is too low, so that the search lasts at least a minute. */
  private static final double RUN_SECONDS = 80;

  private static final double BARE_TURN_SECONDS = 0.4;
  private static final double WARM_UP_SECONDS = 5;

  /** Breaks are taken off the search's time, so they must begin after it has, and end before. */
  private static final int FIRST_PAUSE_SECONDS = 15;

  private static final double LAST_PAUSE_SHARE = 0.8;

  /** The heap's size decides how the JVM encodes references, which moves the kernel's speed. */
  private static final String SAME_HEAP = "-Xmx" + Runtime.getRuntime().maxMemory();

  /** One for each bare thread, kept between turns, since a new one must first fill its tables. */
  private final List<Plan.Worker<Shard, ShardResult>> workers;

  private final long block;
  private final Random random = new Random(Benchmarks.SEED);

  Overhead() {
    Instance instance = Taillard.generate(JOBS, MACHINES, Benchmarks.SEED);
    Enumeration plan =
        new Enumeration(
            Benchmarks.makespan(instance, LineModel.SYNCHRONOUS),
            OrderSpace.all(instance),
            null,
            SummarySpec.of(0, false));
    block = plan.grain();
    workers = Stream.generate(plan::open).limit(THREADS).toList();
  }

  /** The seconds that the same orders take on Spark, and at the bare threads' mean rate. */
  Scaling.Pair measure() throws IOException, InterruptedException {
    double reach = RUN_SECONDS * bareRate(WARM_UP_SECONDS);
    long orders = (long) Math.min(reach, ALL_ORDERS) / block * block;
    Launcher.Running search =
        Launcher.start(
            SAME_HEAP,
            Launcher.enumeration(JOBS, MACHINES, THREADS)
                + " --overwrite --out target/benchmark/out --ranks 0:"
                + orders);
    TimeUnit.SECONDS.sleep(FIRST_PAUSE_SECONDS);
    double pausedSeconds = 0;
    double rateSum = 0;
    int turns = 0;
    do {
      signal(search.process(), "STOP");
      long stopped = System.nanoTime();
      try {
        rateSum += bareRate(BARE_TURN_SECONDS);
      } finally {
        pausedSeconds += secondsSince(stopped);
        signal(search.process(), "CONT");
      }
      turns++;
      TimeUnit.SECONDS.sleep(1);
    } while ((FIRST_PAUSE_SECONDS + turns) * rateSum / turns < LAST_PAUSE_SHARE * orders);
    JsonObject result = search.result();
    double total = result.getAsJsonObject("seconds").get("total").getAsDouble();
    if (total - Launcher.seconds(result) > FIRST_PAUSE_SECONDS) {
      throw new IllegalStateException("Spark started too slowly. Use an idle machine.");
    }
    return new Scaling.Pair(Launcher.seconds(result) - pausedSeconds, orders * turns / rateSum);
  }

  /** Each thread times itself, so the bare side pays for no start and no uneven end. */
  private double bareRate(double seconds) throws InterruptedException {
    DoubleAdder rate = new DoubleAdder();
    List<Thread> threads =
        workers.stream()
            .map(worker -> new Thread(() -> rate.add(threadRate(worker, seconds))))
            .toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    return rate.sum();
  }

  /** Other ranks each time, since they move the speed a little. */
  private double threadRate(Plan.Worker<Shard, ShardResult> worker, double seconds) {
    RankRange ranks = RankRange.of(random.nextLong(ALL_ORDERS / block / 2) * block, ALL_ORDERS);
    long start = System.nanoTime();
    ShardResult result = worker.run(new Shard(ranks), Budget.of(seconds, () -> false));
    return result.covered().size().doubleValue() / secondsSince(start);
  }

  private static void signal(Process process, String name)
      throws IOException, InterruptedException {
    if (new ProcessBuilder("bash", "-c", "kill -" + name + " " + process.pid()).start().waitFor()
        != 0) {
      throw new IllegalStateException("The search ended before its last pause");
    }
  }

  private static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
