package io.flowshop.benchmark;

import com.google.gson.JsonObject;
import io.flowshop.model.LineModel;
import io.flowshop.util.Labels;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;

/** The split method against enumeration, and how far a search reaches in ten minutes. */
final class Splits {
  private static final int BUDGET_SECONDS = 600;
  private static final int PROBE_SECONDS = 40;

  /** A probe understates a run's rate, by up to this factor: it starts with no tables. */
  private static final double PROBE_ERROR = 3;

  /** Where the search for the largest N begins. For a target, N must be at least that. */
  private record Guess(LineModel model, int machines, int jobs, boolean isTarget) {
    String part() {
      return "reach-" + Labels.of(model) + "-" + machines;
    }
  }

  private static final List<Guess> GUESSES =
      List.of(
          new Guess(LineModel.SYNCHRONOUS, 3, 20, false),
          new Guess(LineModel.SYNCHRONOUS, 5, 18, true),
          new Guess(LineModel.BUFFERED, 3, 18, true),
          new Guess(LineModel.BUFFERED, 5, 15, false),
          new Guess(LineModel.BLOCKING, 3, 19, false),
          new Guess(LineModel.BLOCKING, 5, 16, false),
          new Guess(LineModel.NO_WAIT, 3, 21, false),
          new Guess(LineModel.NO_WAIT, 5, 20, false),
          new Guess(LineModel.NO_IDLE, 3, 16, false),
          new Guess(LineModel.NO_IDLE, 5, 15, false));

  static final List<String> REACHES = GUESSES.stream().map(Guess::part).toList();

  private Splits() {}

  static void run() throws Exception {
    heading("Splitting a synchronous line");
    row(LineModel.SYNCHRONOUS, 15, 5, 2, 0);
    row(LineModel.SYNCHRONOUS, 16, 5, 2, 120);
    row(LineModel.SYNCHRONOUS, 18, 3, 2, 0);
  }

  static void merging() throws Exception {
    heading("Splitting by merging equal states");
    row(LineModel.BUFFERED, 16, 3, 2, 200);
    row(LineModel.NO_WAIT, 17, 10, 8, 0);
  }

  private static void heading(String title) {
    Benchmarks.table(
        title + ": all orders, with distribution",
        "Case",
        "Heap, GB",
        "Seconds",
        "Enumeration, orders/s",
        "Ratio",
        "Target");
  }

  /** Without a ratio to reach, the target is to end within ten minutes. */
  private static void row(LineModel model, int jobs, int machines, int gigabytes, int target)
      throws Exception {
    String search = search(model, jobs, machines);
    String heap = "-Xmx" + gigabytes + "g";
    double enumeration =
        target == 0
            ? 0
            : Launcher.rate(Launcher.run(heap, search + " --method enumerate --time-limit 30s"));
    JsonObject split = Launcher.run(heap, search + " --method split");
    check(model, jobs, machines, split);
    double ratio = Launcher.rate(split) / enumeration;
    Benchmarks.row(
        Labels.of(model) + " " + jobs + "x" + machines,
        gigabytes,
        Benchmarks.format("%.1f", Launcher.seconds(split)),
        target > 0 ? Benchmarks.rate(enumeration) : "",
        target > 0 ? Benchmarks.ratio(ratio) : "",
        target > 0
            ? Benchmarks.verdict(target + "x", ratio >= target)
            : Benchmarks.verdict("10 minutes", Launcher.seconds(split) <= BUDGET_SECONDS));
  }

  /** The part is {@code reach}, or one of its {@linkplain #REACHES rows}. */
  static void reach(String part) throws Exception {
    Benchmarks.table(
        "The largest N in ten minutes: all orders, with distribution, 8 GB heap",
        "Line",
        "M",
        "N",
        "Method",
        "Seconds",
        "N + 1",
        "Target");
    for (Guess guess : GUESSES) {
      if (guess.part().startsWith(part)) {
        reach(guess);
      }
    }
  }

  /** Raises N from a guess while a short probe gives hope, then lowers it until a run ends. */
  private static void reach(Guess guess) throws Exception {
    LineModel model = guess.model();
    int machines = guess.machines();
    int jobs = guess.jobs();
    JsonObject next = attempt(model, jobs + 1, machines, PROBE_SECONDS);
    while (share(next) * PROBE_ERROR * BUDGET_SECONDS >= Launcher.seconds(next)) {
      next = attempt(model, ++jobs + 1, machines, PROBE_SECONDS);
    }
    JsonObject largest = attempt(model, jobs, machines, BUDGET_SECONDS);
    while (!isComplete(largest)) {
      next = largest;
      largest = attempt(model, --jobs, machines, BUDGET_SECONDS);
    }
    check(model, jobs, machines, largest);
    Benchmarks.row(
        Labels.of(model),
        machines,
        jobs,
        largest.get("method").getAsString(),
        Benchmarks.format("%.0f", Launcher.seconds(largest)),
        Benchmarks.format("%.2f%% in %.0f s", 100 * share(next), Launcher.seconds(next)),
        guess.isTarget() ? Benchmarks.verdict("N = " + guess.jobs(), jobs >= guess.jobs()) : "");
  }

  private static JsonObject attempt(LineModel model, int jobs, int machines, int seconds)
      throws Exception {
    return Launcher.run("-Xmx8g", search(model, jobs, machines) + " --time-limit " + seconds);
  }

  private static boolean isComplete(JsonObject result) {
    return result.get("status").getAsString().equals("complete");
  }

  private static double share(JsonObject result) {
    return result.get("orders_covered").getAsDouble() / result.get("orders").getAsDouble();
  }

  static String search(LineModel model, int jobs, int machines) throws IOException {
    return "search "
        + Launcher.instance(jobs, machines)
        + " --all-orders --distribution --master local[2] --model "
        + Labels.of(model);
  }

  private static void check(LineModel model, int jobs, int machines, JsonObject result)
      throws IOException {
    String table =
        Map.of(
                LineModel.SYNCHRONOUS,
                "generated-expected.csv",
                LineModel.BUFFERED,
                "buffered-expected.csv")
            .get(model);
    if (table == null) {
      return;
    }
    String found =
        String.join(
            ",",
            result.get("orders").getAsString(),
            Launcher.time(result, "best"),
            result.getAsJsonObject("best").get("count").getAsString(),
            Launcher.time(result, "worst"),
            result.getAsJsonObject("worst").get("count").getAsString(),
            String.valueOf(result.getAsJsonArray("distribution").size()),
            Benchmarks.format(
                "%.6f", result.getAsJsonObject("statistics").get("mean").getAsDouble()));
    String key = jobs + "," + machines + "," + Benchmarks.SEED + ",";
    for (String row : Files.readAllLines(Benchmarks.EXPECTED.resolve(table))) {
      if (row.startsWith(key) && !row.equals(key + found)) {
        throw new IllegalStateException("Expected " + row + " but found " + key + found);
      }
    }
  }
}
