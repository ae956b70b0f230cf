package io.flowshop.search.merge;

import io.flowshop.line.Structure;
import io.flowshop.problem.Problem;
import io.flowshop.work.Budget;

/** A way to count the makespans of all the orders that two halves make. */
interface Join {
  /** The joins that there are. */
  enum Kind {
    /** {@link PairwiseJoin}, for any line. */
    PAIRWISE,
    /** {@link CumulativeJoin}. */
    CUMULATIVE,
    /** {@link ThreeMachineJoin}. */
    THREE_MACHINES;

    boolean suits(Problem problem) {
      return switch (this) {
        case PAIRWISE -> true;
        case CUMULATIVE -> problem.line().isCumulative();
        case THREE_MACHINES ->
            problem.structure() == Structure.CRITICAL_PATH && problem.machines() == 3;
      };
    }
  }

  /** Adds how many orders have each makespan. Returns false if the run ends first. */
  boolean count(Half fronts, Half backs, double[] orders, Budget budget);
}
