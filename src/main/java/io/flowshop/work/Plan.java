package io.flowshop.work;

/** What every executor needs in order to run tasks of type T. It is broadcast once. */
public interface Plan<T, R> {
  /** A new worker, with the tables and buffers that one thread keeps from task to task. */
  Worker<T, R> open(Resources here);

  /** A worker for a JVM that runs a task on each of its processors. */
  default Worker<T, R> open() {
    return open(Resources.ofThisJvm());
  }

  /** Whether such a JVM has the memory for the plan's workers. */
  default boolean fits(Resources here) {
    return true;
  }

  /**
   * Work without effects that gets the hot loops compiled, for a core that would otherwise wait.
   */
  default void warmUp(Budget budget) {}

  /** Runs tasks, one at a time. */
  interface Worker<T, R> {
    /** Works until the task or the budget ends. The result tells what was left undone. */
    R run(T task, Budget budget);
  }
}
