package io.flowshop.solve.bound;

import io.flowshop.solve.tree.Bounds;
import io.flowshop.solve.tree.Move;
import io.flowshop.solve.tree.SeenStates;

/**
 * The synchronous line's bound where its {@link WalkGraph} is small enough. Unlike {@link
 * SortedBounds} it knows that a job's times fall in consecutive cycles, and a child's bound is one
 * look-up. The table holds costs to the end of the order, so it branches at the front only.
 */
public final class WalkBounds implements Bounds {
  private final CoarseTimes coarse;
  private final WalkCosts costs;
  private final SeenStates seen;
  private final boolean[] placed;

  /** By depth: the state, and the sum of the closed cycles in coarse ticks. */
  private final int[] states;

  private final int[] closed;

  private int depth;

  public WalkBounds(CoarseTimes coarse, WalkCosts costs) {
    this.coarse = coarse;
    this.costs = costs;
    seen = new SeenStates(SeenStates.setLength(coarse.jobs) + 1, coarse.jobs);
    placed = new boolean[coarse.jobs];
    states = new int[coarse.jobs + 1];
    closed = new int[coarse.jobs + 1];
  }

  @Override
  public void push(int move) {
    int job = Move.job(move);
    placed[job] = true;
    seen.flipJob(job);
    states[depth + 1] = costs.next(states[depth], costs.graph.kindOf()[job]);
    closed[depth + 1] =
        closed[depth] + Math.max(costs.graph.closing()[states[depth]], coarse.times[job][0]);
    depth++;
  }

  @Override
  public void pop(int move) {
    placed[Move.job(move)] = false;
    seen.flipJob(Move.job(move));
    depth--;
  }

  @Override
  public void forget() {
    seen.forget();
  }

  @Override
  public int expand(long exactCutoff, long[] children) {
    int cutoff = coarse.coarseCutoff(exactCutoff);
    int[] kindOf = costs.graph.kindOf();
    int state = states[depth];
    seen.key[seen.key.length - 1] = costs.graph.shape()[state];
    if (coarse.isExact() && seen.dominated(closed[depth])) {
      return 0;
    }
    long owed = 0;
    for (int job = 0; job < coarse.jobs; job++) {
      owed += placed[job] ? 0 : costs.price(kindOf[job]);
    }
    int kept = 0;
    for (int job = 0; job < coarse.jobs; job++) {
      if (!placed[job]) {
        int kind = kindOf[job];
        int reached = costs.next(state, kind);
        long rest =
            costs.closing(state, kind)
                + owed
                - costs.price(kind)
                + costs.toEnd(coarse.jobs - depth - 1, reached);
        int bound = closed[depth] + costs.toTicks(rest);
        children[kept] = Move.bounded(bound, Move.of(job, true));
        kept += (bound - cutoff) >>> 31;
      }
    }
    return kept;
  }
}
