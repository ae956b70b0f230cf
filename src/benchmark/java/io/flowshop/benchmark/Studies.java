package io.flowshop.benchmark;

import com.google.gson.JsonObject;
import io.flowshop.Flowshop;
import io.flowshop.SolveOptions;
import io.flowshop.command.flags.Parse;
import io.flowshop.io.Text;
import io.flowshop.model.LineModel;
import io.flowshop.model.Objective;
import io.flowshop.result.Solution;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;

/** How well a study fills the cores, and what counted work costs against the clock. */
final class Studies {
  private static final int WORK = 8;
  private static final List<String> INSTANCES = List.of("ta051", "ta071", "ta091");

  private Studies() {}

  /** None of these runs can be proved, so each takes its whole second. */
  static void use() throws Exception {
    JsonObject study =
        Launcher.run(
            "-Xmx2g",
            "study ta051..ta060 --seeds 1..100 --model blocking --time-limit 1 --master local[2]");
    int runs = study.getAsJsonArray("runs").size();
    double seconds = study.getAsJsonObject("seconds").get("total").getAsDouble();
    Benchmarks.table(
        "A study on local[2]", "Runs of 1 s", "Seconds in all", "Use of the cores", "Target");
    Benchmarks.row(
        runs,
        Benchmarks.format("%.0f", seconds),
        Text.percent(runs / seconds / 2),
        Benchmarks.verdict("90%", runs / seconds / 2 >= 0.9));
  }

  /** Each counted solve is held against one by the clock that gets as long as it took. */
  static void workLimit() {
    Benchmarks.table(
        "A work limit of " + WORK + " against the clock",
        "Problem",
        "Seconds",
        "Value against the clock's");
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    try (Flowshop engine = Flowshop.create()) {
      for (String problem :
          List.of(
              "synchronous makespan",
              "buffered makespan",
              "blocking makespan",
              "buffered flow-time")) {
        Supplier<SolveOptions> options =
            () ->
                new SolveOptions()
                    .model(Parse.choice(LineModel.values(), problem.split(" ", -1)[0]))
                    .objective(Parse.choice(Objective.values(), problem.split(" ", -1)[1]));
        engine.solve(engine.read(INSTANCES.get(0)), options.get().workLimit(WORK));
        DoubleSummaryStatistics costs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
        for (String name :
            problem.equals("buffered makespan") ? List.of("ta051", "ta081", "ta101") : INSTANCES) {
          for (int seed = 1; seed <= 2; seed++) {
            Solution counted =
                engine.solve(engine.read(name), options.get().seed(seed).workLimit(WORK));
            Duration took = Duration.ofMillis(Math.round(1e3 * counted.seconds().total()));
            Solution timed =
                engine.solve(engine.read(name), options.get().seed(seed).timeLimit(took));
            costs.accept(
                counted.best().value().doubleValue() / timed.best().value().doubleValue() - 1);
            seconds.accept(counted.seconds().total());
          }
        }
        all.combine(costs);
        Benchmarks.row(
            problem,
            Benchmarks.format("%.1f to %.1f", seconds.getMin(), seconds.getMax()),
            Text.deviation(costs.getAverage()));
      }
    }
    Benchmarks.row(
        "All",
        Benchmarks.verdict("under 0.1%", all.getAverage() < 0.001),
        Text.deviation(all.getAverage()));
  }
}
