package io.flowshop.benchmark;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** What Spark adds and costs: two cores against one, and against bare threads. */
final class Scaling {
  private static final double TRILLION = 1e12;
  private static final int CORE_PAIRS = 2;
  private static final int OVERHEAD_PAIRS = 2;

  /** The seconds of two ways to do the same work. */
  record Pair(double first, double second) {
    static Pair mean(List<Pair> pairs) {
      return new Pair(
          pairs.stream().mapToDouble(Pair::first).average().orElseThrow(),
          pairs.stream().mapToDouble(Pair::second).average().orElseThrow());
    }

    double ratio() {
      return first / second;
    }
  }

  private Scaling() {}

  static void run() throws Exception {
    Benchmarks.table("Spark", "Case", "Time", "Ratio", "Single pairs", "Target");
    List<Pair> cores = new ArrayList<>();
    for (int pair = 0; pair < CORE_PAIRS; pair++) {
      // The sides take turns to go first, which cancels a drift in a shared machine's speed.
      double[] seconds = new double[2];
      for (int side : List.of(pair % 2, 1 - pair % 2)) {
        JsonObject result =
            Launcher.run("", Launcher.enumeration(16, 5, side + 1) + " --time-limit 65s");
        seconds[side] = TRILLION / Launcher.rate(result);
      }
      cores.add(new Pair(seconds[0], seconds[1]));
    }
    print(
        "1e12 orders of 16x5 at the rate of a minute, `local[1]` against `local[2]`",
        cores,
        Benchmarks.verdict("at least 1.8", Pair.mean(cores).ratio() >= 1.8));

    Overhead overhead = new Overhead();
    List<Pair> costs = new ArrayList<>();
    for (int pair = 0; pair < OVERHEAD_PAIRS; pair++) {
      costs.add(overhead.measure());
    }
    print(
        "Spark and checkpoints against two bare threads",
        costs,
        Benchmarks.verdict("under 1.05", Pair.mean(costs).ratio() < 1.05));

    JsonObject wide = Launcher.run("-Xmx1g", Launcher.enumeration(14, 20, 2));
    Benchmarks.row(
        "14x20 in a 1 GB heap",
        Benchmarks.format("%.0f s", Launcher.seconds(wide)),
        "",
        "",
        Benchmarks.verdict("completes", wide.get("status").getAsString().equals("complete")));
  }

  private static void print(String name, List<Pair> pairs, String verdict) {
    Pair mean = Pair.mean(pairs);
    DoubleSummaryStatistics ratios = pairs.stream().mapToDouble(Pair::ratio).summaryStatistics();
    Benchmarks.row(
        name,
        Benchmarks.format("%.1f s against %.1f s", mean.first(), mean.second()),
        Benchmarks.format("%.3f", mean.ratio()),
        Benchmarks.format("%.2f to %.2f", ratios.getMin(), ratios.getMax()),
        verdict);
  }
}
