package io.flowshop.benchmark;

import io.flowshop.Flowshop;
import io.flowshop.SolveOptions;
import io.flowshop.model.Instance;
import io.flowshop.model.JobData;
import io.flowshop.model.LineModel;
import io.flowshop.model.Objective;
import io.flowshop.model.Taillard;
import io.flowshop.result.Solution;
import io.flowshop.result.Status;
import io.flowshop.solve.bound.RootBound;
import io.flowshop.util.Labels;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The largest N that {@code solve} proves in a minute on five machines, by line and objective. */
final class ProofReach {
  private static final Duration LIMIT = Duration.ofSeconds(60);
  private static final int[] SIZES =
      IntStream.concat(IntStream.rangeClosed(8, 26), IntStream.of(30, 40, 50, 100, 200)).toArray();
  private static final List<Objective> OBJECTIVES =
      List.of(
          Objective.MAKESPAN,
          Objective.FLOW_TIME,
          Objective.TARDINESS,
          Objective.MAX_TARDINESS,
          Objective.LATE_JOBS);

  private final Flowshop engine = Flowshop.create();

  void run() {
    Benchmarks.table(
        "The largest N proved in a minute, on five machines",
        Stream.concat(Stream.of("Line"), OBJECTIVES.stream().map(Labels::of))
            .toArray(String[]::new));
    row(LineModel.SYNCHRONOUS, 23, 14, 14, 14, 14);
    row(LineModel.BUFFERED, 200, 23, 23, 24, 23);
    row(LineModel.BLOCKING, 22, 22, 22, 22, 22);
    row(LineModel.NO_WAIT, 200, 23, 23, 23, 23);
    row(LineModel.NO_IDLE, 200, 13, 13, 13, 13);
  }

  /** The guesses say where to start for each objective. */
  private void row(LineModel model, int... guesses) {
    List<String> cells = new ArrayList<>(List.of(Labels.of(model)));
    for (int column = 0; column < guesses.length; column++) {
      cells.add(
          largest(model, OBJECTIVES.get(column), Arrays.binarySearch(SIZES, guesses[column])));
    }
    Benchmarks.row(cells.toArray());
  }

  /**
   * Goes up until a proof fails or takes half the limit, since a further job doubles the work; or
   * down until one succeeds.
   */
  private String largest(LineModel model, Objective objective, int guess) {
    int size = guess;
    OptionalDouble seconds = prove(model, objective, SIZES[size]);
    while (seconds.isEmpty()) {
      seconds = prove(model, objective, SIZES[--size]);
    }
    while (size >= guess
        && size + 1 < SIZES.length
        && 2 * seconds.getAsDouble() < LIMIT.toSeconds()) {
      OptionalDouble next = prove(model, objective, SIZES[size + 1]);
      if (next.isEmpty()) {
        break;
      }
      seconds = next;
      size++;
    }
    return Benchmarks.format("%d (%.0f s)", SIZES[size], seconds.getAsDouble());
  }

  private OptionalDouble prove(LineModel model, Objective objective, int jobs) {
    Solution solution =
        engine.solve(
            withDueDates(Taillard.generate(jobs, 5, Benchmarks.SEED)),
            new SolveOptions().model(model).objective(objective).timeLimit(LIMIT));
    return solution.status() == Status.OPTIMAL
        ? OptionalDouble.of(solution.seconds().total())
        : OptionalDouble.empty();
  }

  /** Due dates from 30% to 90% of a bound on the buffered makespan. */
  private static Instance withDueDates(Instance instance) {
    double makespan = (double) RootBound.of(Benchmarks.makespan(instance, LineModel.BUFFERED));
    return instance.with(
        JobData.NONE.withDueDates(
            new SplittableRandom(Benchmarks.SEED)
                .doubles(instance.jobs(), 0.3, 0.9)
                .mapToObj(share -> Optional.of(instance.toTime(Math.round(share * makespan))))
                .toList()));
  }
}
