package io.flowshop.benchmark;

import io.flowshop.model.LineModel;
import io.flowshop.util.Labels;
import java.io.IOException;
import java.nio.file.Path;

/** This checkout against an earlier one, through their launchers, in alternating turns. */
record Earlier(Path home) {
  private static final int SEARCH_TURNS = 2;
  private static final int START_TURNS = 5;

  /** Two runs of one program differ by up to this factor. */
  private static final double NOISE = 1.1;

  void run() throws IOException, InterruptedException {
    Benchmarks.table(
        "Enumeration of 14 jobs on local[2] against " + home.getFileName(),
        "Case",
        "Orders/s",
        "Earlier",
        "Ratio",
        "Target");
    search("M = 5, synchronous", 5, "");
    search("M = 5, buffered", 5, " --model buffered");
    search("M = 5, distribution", 5, " --distribution");
    search("M = 10", 10, "");
    search("M = 20", 20, "");
    Benchmarks.table(
        "Merging on local[2] in 8 GB, for a minute",
        "Case",
        "Orders/s",
        "Earlier",
        "Ratio",
        "Target");
    merging(LineModel.BUFFERED, 18);
    merging(LineModel.SYNCHRONOUS, 20);
    Benchmarks.table("From start to exit", "Command", "Seconds", "Earlier", "Ratio", "Target");
    start("solve examples/workshop.csv");
    start("solve ta012 --model buffered");
  }

  /** The time limit includes the start of Spark, which is slow on a busy machine. */
  private void search(String name, int machines, String flags)
      throws IOException, InterruptedException {
    String command = Launcher.enumeration(14, machines, 2) + flags + " --time-limit 30s";
    double ours = 0;
    double theirs = 0;
    for (int turn = 0; turn < SEARCH_TURNS; turn++) {
      ours += Launcher.rate(Launcher.run("-Xmx2g", command)) / SEARCH_TURNS;
      theirs += Launcher.rate(Launcher.start(home, "-Xmx2g", command).result()) / SEARCH_TURNS;
    }
    Benchmarks.row(
        name,
        Benchmarks.rate(ours),
        Benchmarks.rate(theirs),
        Benchmarks.format("%.2f", ours / theirs),
        Benchmarks.verdict("no slower", NOISE * ours >= theirs));
  }

  private void merging(LineModel model, int jobs) throws IOException, InterruptedException {
    String command = Splits.search(model, jobs, 3) + " --method split --time-limit 60s";
    double ours = Launcher.rate(Launcher.run("-Xmx8g", command));
    double theirs = Launcher.rate(Launcher.start(home, "-Xmx8g", command).result());
    Benchmarks.row(
        Labels.of(model) + " " + jobs + "x3",
        Benchmarks.rate(ours),
        Benchmarks.rate(theirs),
        Benchmarks.format("%.2f", ours / theirs),
        Benchmarks.verdict("twice as quick", ours >= 2 * theirs));
  }

  private void start(String command) throws IOException, InterruptedException {
    // A launcher's first run makes its archive of classes.
    seconds(Path.of(""), command);
    seconds(home, command);
    double ours = 0;
    double theirs = 0;
    for (int turn = 0; turn < START_TURNS; turn++) {
      ours += seconds(Path.of(""), command) / START_TURNS;
      theirs += seconds(home, command) / START_TURNS;
    }
    Benchmarks.row(
        command,
        Benchmarks.format("%.2f", ours),
        Benchmarks.format("%.2f", theirs),
        Benchmarks.format("%.2f", ours / theirs),
        Benchmarks.verdict("no slower", ours <= NOISE * theirs));
  }

  private static double seconds(Path checkout, String command)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Launcher.start(checkout, "", command).result();
    return (System.nanoTime() - start) / 1e9;
  }
}
