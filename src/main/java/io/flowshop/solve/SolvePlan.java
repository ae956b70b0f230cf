package io.flowshop.solve;

import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.search.kernel.ScalarFirst;
import io.flowshop.solve.outcome.Outcome;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import org.jspecify.annotations.Nullable;

/** What the solver's tasks need on an executor. */
public final class SolvePlan implements Plan<Task, Outcome> {
  private final Problem problem;
  private final boolean isRepeatable;

  /** Made in each JVM on first use. */
  private transient @Nullable SharedTables tables;

  /** In a repeatable plan, no outcome depends on which tasks a JVM has run before. */
  SolvePlan(Problem problem, boolean isRepeatable) {
    this.isRepeatable = isRepeatable;
    this.problem = problem;
  }

  @Override
  public Plan.Worker<Task, Outcome> open(Resources here) {
    return new ScalarFirst<>(kernel -> open(kernel, here));
  }

  Plan.Worker<Task, Outcome> open(Kernel kernel, Resources here) {
    Toolbox tools = new Toolbox(problem, kernel, here, tables(here));
    return (task, budget) -> task.run(tools, budget);
  }

  private synchronized SharedTables tables(Resources here) {
    if (tables == null) {
      tables = new SharedTables(problem, here.heapBytes(), !isRepeatable);
    }
    return tables;
  }
}
