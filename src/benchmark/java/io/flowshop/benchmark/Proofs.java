package io.flowshop.benchmark;

import io.flowshop.Flowshop;
import io.flowshop.SolveOptions;
import io.flowshop.io.Text;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.result.Solution;
import io.flowshop.result.Status;
import io.flowshop.util.Labels;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How long {@code solve} takes to prove an optimum, on two cores. */
final class Proofs {
  private static final Duration LIMIT = Duration.ofSeconds(60);

  private final Flowshop engine = Flowshop.create();

  void run(Optional<Path> pbb) throws IOException, InterruptedException {
    for (LineModel model : List.of(LineModel.SYNCHRONOUS, LineModel.BUFFERED)) {
      // The compiler is warmed up first.
      solve(Taillard.generate(14, 5, 1), model, LIMIT);
    }
    Benchmarks.table("Proofs", "Instance", "Line", "Best", "Bound", "Seconds", "Target");
    for (int number = 1; number <= 10; number++) {
      row(taillard(number), LineModel.SYNCHRONOUS, 60);
    }
    for (int number = 1; number <= 51; number += 10) {
      row(taillard(number), LineModel.NO_WAIT, 60);
    }
    row(units(5, 6), LineModel.SYNCHRONOUS, 10);
    row(inHours(taillard(31)), LineModel.BUFFERED, 10);
    Solution many = solve(units(8, 25), LineModel.SYNCHRONOUS, Duration.ofSeconds(15));
    print(many, "gap " + Text.percent(many.gap()));
    againstPbb(pbb);
  }

  private void againstPbb(Optional<Path> pbb) throws IOException, InterruptedException {
    Benchmarks.table("Buffered proofs", "Instance", "Best", "Status", "Seconds", "pbb, seconds");
    double ours = 0;
    double theirs = 0;
    boolean proved = true;
    for (int number :
        IntStream.concat(IntStream.rangeClosed(11, 20), IntStream.of(28, 30)).toArray()) {
      Solution solution = solve(taillard(number), LineModel.BUFFERED, LIMIT);
      double peer = pbb.isPresent() ? Pbb.seconds(pbb.get(), solution) : Double.NaN;
      Benchmarks.row(
          solution.instance().name(),
          solution.best().completionTime(),
          Labels.of(solution.status()),
          Benchmarks.format("%.2f", solution.seconds().search()),
          pbb.isPresent() ? Benchmarks.format("%.2f", peer) : "");
      ours += solution.seconds().search();
      theirs += peer;
      proved &= solution.status() == Status.OPTIMAL;
    }
    Benchmarks.row(
        "Sum",
        "",
        pbb.isPresent()
            ? Benchmarks.verdict(
                Benchmarks.format("%.2f of pbb's; target 0.5", ours / theirs),
                proved && ours <= theirs / 2)
            : "",
        Benchmarks.format("%.1f", ours),
        pbb.isPresent() ? Benchmarks.format("%.1f", theirs) : "");
  }

  private void row(Instance instance, LineModel model, int seconds) {
    Solution solution = solve(instance, model, Duration.ofSeconds(seconds));
    print(
        solution,
        Benchmarks.verdict("proved in " + seconds + " s", solution.status() == Status.OPTIMAL));
  }

  private static void print(Solution solution, String remark) {
    Benchmarks.row(
        solution.instance().name(),
        Labels.of(solution.model()),
        solution.best().value(),
        solution.lowerBound(),
        Benchmarks.format("%.1f", solution.seconds().search()),
        remark);
  }

  private Solution solve(Instance instance, LineModel model, Duration limit) {
    return engine.solve(instance, new SolveOptions().model(model).timeLimit(limit));
  }

  private static Instance taillard(int number) {
    return Taillard.named(Benchmarks.format("ta%03d", number)).orElseThrow();
  }

  private static Instance units(int products, int each) {
    long[][] times = Taillard.generate(products, 5, Benchmarks.SEED).ticks();
    return Instance.of(
        products + " products of " + each + " units",
        IntStream.range(0, products * each)
            .mapToObj(job -> times[job / each])
            .toArray(long[][]::new));
  }

  /** As a spreadsheet turns minutes into hours. */
  private static Instance inHours(Instance minutes) {
    BigDecimal[][] hours = new BigDecimal[minutes.jobs()][minutes.machines()];
    for (int job = 0; job < hours.length; job++) {
      for (int machine = 0; machine < hours[job].length; machine++) {
        hours[job][machine] =
            minutes.time(job, machine).divide(BigDecimal.valueOf(60), 9, RoundingMode.HALF_UP);
      }
    }
    return Instance.of(minutes.name() + " / 60", minutes.jobNames(), minutes.machineNames(), hours);
  }
}
