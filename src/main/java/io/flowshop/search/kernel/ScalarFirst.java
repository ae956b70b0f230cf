package io.flowshop.search.kernel;

import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;

/**
 * A worker for work that may be short. Vector code crawls until it is compiled, which takes every
 * core a second or two, so a JVM runs scalar code until that has cost it as much. It then changes
 * for good.
 */
public final class ScalarFirst<T, R> implements Plan.Worker<T, R> {
  /** How long a JVM's threads may together run scalar code. */
  private static final double SECONDS = 3;

  /** Work that scalar code is forecast to end in this time does not wait for the compiler. */
  private static final double BRIEF_SECONDS = 0.3;

  private static final DoubleAdder SPENT = new DoubleAdder();

  private final Function<Kernel, Plan.Worker<T, R>> open;
  private final DoubleAdder spent;
  private Kernel kernel;
  private Plan.Worker<T, R> worker;

  public ScalarFirst(Function<Kernel, Plan.Worker<T, R>> open) {
    this(open, SPENT);
  }

  ScalarFirst(Function<Kernel, Plan.Worker<T, R>> open, DoubleAdder spent) {
    this.open = open;
    this.spent = spent;
    kernel = due();
    worker = open.apply(kernel);
  }

  /**
   * A worker that starts in scalar code if the work is brief, and otherwise one that has the best
   * kernel at once.
   */
  public static <T, R> Plan.Worker<T, R> ifBrief(
      double scalarSeconds, Function<Kernel, Plan.Worker<T, R>> open) {
    return scalarSeconds < BRIEF_SECONDS ? new ScalarFirst<>(open) : open.apply(Kernel.best());
  }

  private Kernel due() {
    return spent.sum() < SECONDS ? Kernel.SCALAR : Kernel.best();
  }

  @Override
  public R run(T task, Budget budget) {
    if (kernel != due()) {
      kernel = due();
      worker = open.apply(kernel);
    }
    long start = System.nanoTime();
    R result = worker.run(task, budget);
    spent.add((System.nanoTime() - start) / 1e9);
    return result;
  }
}
