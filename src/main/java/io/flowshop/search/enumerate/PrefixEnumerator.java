package io.flowshop.search.enumerate;

import io.flowshop.objective.Cost;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.Tally;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import java.util.Arrays;

/**
 * Evaluates every order of a rank range, for any problem. An order shares all but its last few jobs
 * with the one before, so only those are appended again.
 */
final class PrefixEnumerator implements Plan.Worker<Shard, ShardResult> {
  private static final int OPERATIONS_BETWEEN_POLLS = 1 << 20;

  /** Only this many last free jobs keep their states; an earlier one changes once in 20! orders. */
  private static final int KEPT = 20;

  private final OrderSpace space;
  private final Cost cost;
  private final Tally tally;
  private final int firstKept;
  private final long pollMask;

  /** From {@code firstKept} on, by position: the state of the jobs before it. */
  private final long[][] states;

  PrefixEnumerator(Problem problem, OrderSpace space, SummarySpec spec) {
    this.space = space;
    cost = problem.cost();
    tally = new Tally(spec, problem);
    firstKept = Math.max(space.from(), space.to() - KEPT);
    states = new long[space.to() - firstKept + 2][];
    Arrays.setAll(states, unused -> cost.firstState());
    pollMask =
        Integer.highestOneBit(1 + OPERATIONS_BETWEEN_POLLS / (problem.jobs() * problem.machines()))
            - 1;
  }

  @Override
  public ShardResult run(Shard shard, Budget budget) {
    RankRange range = shard.range();
    tally.start(shard, 0);
    int[] order = space.unrank(range.from());
    long wanted = range.clampedSize();
    long done = 0;
    int changed = 0;
    do {
      tally.add(order, evaluate(order, done == 0 || changed < firstKept, changed));
      changed = Permutations.advance(order, space.from(), space.to());
    } while (++done < wanted
        && ((done & pollMask) != 0 || (!tally.isCrowded() && !budget.spent())));
    return new ShardResult(range.first(done), tally.summary());
  }

  private long evaluate(int[] order, boolean afresh, int changed) {
    if (afresh) {
      states[0] = cost.firstState();
      for (int position = 0; position < firstKept; position++) {
        cost.append(states[0], order, position, states[0]);
      }
    }
    int position = afresh ? firstKept : changed;
    long[] state = states[position - firstKept];
    for (; position < order.length; position++) {
      // The fixed jobs at the end all go through the last state.
      long[] next = states[Math.min(position + 1 - firstKept, states.length - 1)];
      cost.append(state, order, position, next);
      state = next;
    }
    return cost.value(state, order, order.length);
  }
}
