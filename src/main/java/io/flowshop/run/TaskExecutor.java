package io.flowshop.run;

import io.flowshop.work.Resources;
import java.util.List;

/** Whatever runs the tasks of one plan. */
public interface TaskExecutor<T, R> {
  /** As they are at this moment: a cluster may grow and shrink. */
  Resources resources();

  /** Whether more executors would come if tasks waited for them. */
  default boolean mayGrow() {
    return false;
  }

  /** The most tasks in one wave. */
  int waveSize();

  /** What it costs the driver to schedule one task, and to receive its reply. */
  double secondsPerTask();

  /** Starts a wave, and returns at once. Each task is answered as soon as it ends. */
  void send(List<Ticket<T, R>> wave, String description);

  /** Tells running tasks to stop, and frees what the executor holds. */
  void dismiss();
}
