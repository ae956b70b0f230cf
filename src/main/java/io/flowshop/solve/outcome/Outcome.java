package io.flowshop.solve.outcome;

import io.flowshop.problem.ValuedOrder;
import org.jspecify.annotations.Nullable;

/** What a task of the solver brings back. Each method has its own kind. */
public interface Outcome {
  /** The best order that the task met, if it met any. */
  default @Nullable ValuedOrder found() {
    return null;
  }
}
