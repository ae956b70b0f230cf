package io.flowshop.solve;

import io.flowshop.problem.Problem;
import io.flowshop.solve.bound.CoarseTimes;
import io.flowshop.solve.bound.WalkGraph;
import io.flowshop.solve.sets.SetTable;
import io.flowshop.solve.sets.SetTables;
import io.flowshop.work.Budget;
import org.jspecify.annotations.Nullable;

/** What a JVM builds for a problem on first use, and shares between its threads. */
final class SharedTables {
  /** The share of the heap that the table of bounds by set may fill. */
  private static final double HEAP_SHARE = 0.3;

  private final Problem problem;
  private final long heapBytes;
  private final boolean lendsTable;
  private final Object graphLock = new Object();
  private @Nullable WalkGraph graph;
  private volatile @Nullable SetTable table;

  /** With {@code lendsTable}, tasks that did not ask for the table may use it once it is there. */
  SharedTables(Problem problem, long heapBytes, boolean lendsTable) {
    this.lendsTable = lendsTable;
    this.problem = problem;
    this.heapBytes = heapBytes;
  }

  /** Null if the walk bound's graph is too large, or the run ends first. */
  @Nullable WalkGraph graph(CoarseTimes coarse, Budget budget) {
    synchronized (graphLock) {
      if (graph == null) {
        graph = WalkGraph.of(coarse, budget).orElse(null);
      }
      return graph;
    }
  }

  /** Null as for the graph. The limit is the value of an order that the solver has. */
  synchronized @Nullable SetTable table(long limit, Budget budget) {
    if (table == null) {
      table = SetTables.build(problem, limit, (long) (HEAP_SHARE * heapBytes), budget).orElse(null);
    }
    return table;
  }

  @Nullable SetTable tableIfBuilt() {
    return lendsTable ? table : null;
  }
}
