package io.flowshop.solve.bound;

import io.flowshop.search.kernel.CountLoops;
import io.flowshop.solve.tree.Move;

/** The bounds of every free job at each end of the order, and the choice between the two ends. */
public final class BothEnds {
  public final int[] front;
  public final int[] back;

  public BothEnds(int jobs) {
    front = new int[jobs + CountLoops.SLACK];
    back = new int[jobs + CountLoops.SLACK];
  }

  /** Whether the front's children have less room below the cutoff, and so smaller subtrees. */
  public boolean frontIsTighter(int count, int cutoff) {
    long excess = 0;
    for (int column = 0; column < count; column++) {
      excess += Math.max(0, cutoff - front[column]) - Math.max(0, cutoff - back[column]);
    }
    return excess <= 0;
  }

  /** See {@link Bounds#expand}. */
  int survivors(FreeJobs free, int cutoff, long[] children) {
    boolean atFront = frontIsTighter(free.count, cutoff);
    int[] bounds = atFront ? front : back;
    int kept = 0;
    for (int column = 0; column < free.count; column++) {
      // Written in any case and kept by arithmetic: which children survive cannot be predicted.
      children[kept] = Move.bounded(bounds[column], Move.of(free.jobAt(column), atFront));
      kept += (bounds[column] - cutoff) >>> 31;
    }
    return kept;
  }
}
