package io.flowshop.solve.bound;

import io.flowshop.objective.Cost;
import io.flowshop.objective.Estimates;
import io.flowshop.objective.LowerBound;
import io.flowshop.problem.Problem;
import io.flowshop.solve.sets.JobSets;
import io.flowshop.solve.sets.SetBound;
import io.flowshop.solve.sets.SetTable;
import io.flowshop.solve.tree.Bounds;
import io.flowshop.solve.tree.Move;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bounds for any problem: its table of bounds by set or else its {@link LowerBound}, with
 * branching at the front. Where the line allows dominance, a node is dropped if its state is
 * dominated by one that came before.
 */
public final class GeneralBounds implements Bounds {
  private final Cost cost;
  private final LowerBound lowerBound;
  private final int shift;
  private final int[] twins;
  private final DominatedStates dominated;

  /** The placed jobs, the free ones, and the fixed ones at the back. */
  private final int[] order;

  private final int[] positions;

  /** By the number of jobs at the front. */
  private final long[][] states;

  private int front;
  private int back;

  public GeneralBounds(Problem problem, int shift, @Nullable SetTable table) {
    this.shift = shift;
    cost = problem.cost();
    lowerBound = table == null ? Estimates.lowerBound(cost) : byTable(problem, table.open());
    twins = problem.twins();
    order = IntStream.range(0, problem.jobs()).toArray();
    positions = order.clone();
    back = order.length;
    states = new long[order.length + 1][];
    Arrays.setAll(states, unused -> cost.firstState());
    dominated = new DominatedStates(order.length, cost.memory(), states[0].length);
  }

  @Override
  public void push(int move) {
    dominated.flip(Move.job(move));
    if (Move.isFront(move)) {
      append(Move.job(move));
      front++;
    } else {
      moveTo(Move.job(move), --back);
    }
  }

  @Override
  public void pop(int move) {
    dominated.flip(Move.job(move));
    front--;
  }

  @Override
  public void forget() {
    dominated.forget();
  }

  @Override
  public int expand(long cutoff, long[] children) {
    if (cost.allowsDominance() && dominated.test(order, front, states[front])) {
      return 0;
    }
    int kept = 0;
    for (int job = 0; job < order.length; job++) {
      if (isFree(job) && !isFree(twins[job])) {
        append(job);
        long bound = lowerBound.of(states[front + 1], order, front + 1);
        if (bound < cutoff) {
          children[kept++] = Move.bounded(bound >> shift, Move.of(job, true));
        }
      }
    }
    return kept;
  }

  private boolean isFree(int job) {
    return job < order.length && positions[job] >= front && positions[job] < back;
  }

  private void append(int job) {
    moveTo(job, front);
    cost.append(states[front], order, front, states[front + 1]);
  }

  private void moveTo(int job, int position) {
    int displaced = order[position];
    order[positions[job]] = displaced;
    positions[displaced] = positions[job];
    order[position] = job;
    positions[job] = position;
  }

  private static LowerBound byTable(Problem problem, SetBound table) {
    JobSets sets = new JobSets(problem);
    return (state, order, length) -> {
      long set = 0;
      for (int position = problem.first().length; position < length; position++) {
        set += sets.stride(sets.kindOf(order[position]));
      }
      table.select(set);
      return table.of(state, order, length);
    };
  }
}
