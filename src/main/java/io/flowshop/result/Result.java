package io.flowshop.result;

import io.flowshop.description.Description;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.model.Objective;
import java.util.List;
import java.util.Optional;

/** What every command's result has. */
public sealed interface Result permits SearchResult, Comparison, Evaluation, Sweep, Solution {
  /** The command that gives this kind of result. */
  String command();

  /** Internal, and no part of the API. */
  Description description();

  Run run();

  default Instance instance() {
    return description().instance();
  }

  default LineModel model() {
    return description().model();
  }

  default Objective objective() {
    return description().objective();
  }

  default Optional<Constraints> constraints() {
    return Constraints.of(description());
  }

  default Engine engine() {
    return run().engine();
  }

  default Seconds seconds() {
    return run().seconds();
  }

  default boolean resumed() {
    return run().resumed();
  }

  default Optional<Double> timeLimit() {
    return run().timeLimit();
  }

  /** The jobs of the best or the given order; none if the result has no one order. */
  default List<ScheduledJob> sequence() {
    return List.of();
  }

  /** Why its late jobs are late, if the jobs have due dates. */
  default Optional<List<LateJob>> late() {
    return Optional.empty();
  }

  /** How it differs from the earlier plan, if there is one. */
  default Optional<Changes> changes() {
    return Optional.empty();
  }

  /** The machines under that order. */
  default List<MachineUse> machines() {
    return List.of();
  }

  /** That order under failures, if rates were given. */
  default Optional<Failures> failures() {
    return Optional.empty();
  }

  default Optional<Quickest> quickest() {
    return Optional.empty();
  }

  default Optional<List<Bin>> distribution() {
    return Optional.empty();
  }

  default Optional<List<Tail>> tails() {
    return Optional.empty();
  }

  default Optional<Statistics> statistics() {
    return Optional.empty();
  }

  /**
   * How the command ran.
   *
   * @param resumed whether it carried an earlier run on
   * @param timeLimit in seconds, if it had one
   */
  record Run(Engine engine, Seconds seconds, boolean resumed, Optional<Double> timeLimit) {}

  /**
   * Where the work ran.
   *
   * @param master Spark's master, or "driver" if no task went to Spark
   * @param kernel "vector" or "scalar", or "mixed" if executors differed
   */
  record Engine(
      String master, String kernel, List<String> kernels, long shards, int cores, String version) {}

  /** The whole command, and its computing without the start of the JVM and of Spark. */
  record Seconds(double total, double search) {}
}
