package io.flowshop.run;

import java.util.Optional;
import java.util.OptionalInt;

/** Where tasks run once they leave the driver. It starts when it is first asked for an executor. */
public interface Backend {
  /** The backend could not be started. */
  final class StartFailed extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public StartFailed(String message, Throwable cause) {
      super(message, cause);
    }
  }

  String master();

  /** Whether the user asked for it, so that even short work goes there. */
  boolean isNamed();

  /** The cores of a local master; none for a cluster. */
  OptionalInt localCores();

  boolean isRunning();

  /** The memory that work in the driver may plan for. */
  default long driverHeap() {
    return Runtime.getRuntime().maxMemory();
  }

  /** An executor of the plan's tasks, or nothing while the backend is still starting. */
  <T, R> Optional<TaskExecutor<T, R>> executor(WorkerPool<T, R> driverWorkers, String title);
}
