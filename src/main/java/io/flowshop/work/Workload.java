package io.flowshop.work;

import io.flowshop.model.Progress;
import java.util.Optional;

/**
 * The driver's side of a computation: it cuts tasks and folds their results in. One thread only.
 */
public interface Workload<T, R> {
  Plan<T, R> plan();

  /** The next tasks, or nothing while results must come back first. */
  Optional<Wave<T>> nextWave(Capacity capacity);

  /** Takes in the result of a task that ran for {@code seconds}. Called at most once per task. */
  void accept(T task, R result, double seconds);

  boolean finished();

  /** Whether there is anything to report, were the run to end now. */
  boolean hasAnswer();

  /** The work left on one core, as far as it is known; infinite if it is not. */
  double coreSecondsLeft();

  Progress progress();

  /** A record from which a new workload carries on. Tasks that are out count as not done. */
  Record snapshot();
}
