package io.flowshop.run.spark;

import io.flowshop.run.Backend;
import io.flowshop.run.Deadline;
import io.flowshop.run.Runner;
import io.flowshop.run.TaskExecutor;
import io.flowshop.run.WorkerPool;
import io.flowshop.work.Workload;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** A cluster that is up, and has the executor for the one workload that it will run. */
record StartedCluster(TaskExecutor<?, ?> only) implements Backend {
  /** Runs the workload as a session does, which asks for its progress at every step. */
  void run(Workload<?, ?> workload, Deadline deadline) {
    new Runner(this, new Runner.Pace(Duration.ofSeconds(3), Duration.ZERO), warning -> {})
        .run(workload, deadline, "simulation", () -> workload.progress() != null);
  }

  @Override
  public String master() {
    return "simulated";
  }

  @Override
  public boolean isNamed() {
    return true;
  }

  @Override
  public OptionalInt localCores() {
    return OptionalInt.empty();
  }

  @Override
  public boolean isRunning() {
    return true;
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T, R> Optional<TaskExecutor<T, R>> executor(
      WorkerPool<T, R> driverWorkers, String title) {
    return Optional.of((TaskExecutor<T, R>) only);
  }
}
