package io.flowshop.solve.heuristic;

import io.flowshop.objective.Cost;
import io.flowshop.problem.Problem;
import io.flowshop.search.Permutations;

/**
 * Swaps two jobs, or moves one, under any cost. Only the jobs from the first change on are appended
 * again.
 */
final class GeneralMoves implements Moves {
  private final Cost cost;
  private final boolean givesUpEarly;
  private final int memory;
  private final int[] candidate;

  /** By position: the state of the jobs before it, in the order and in the candidate. */
  private final long[][] states;

  private final long[][] trials;

  private int[] order = new int[0];

  private long value;

  /** To give up early saves time, but turns down a few rises that are within the tolerance. */
  GeneralMoves(Problem problem, boolean givesUpEarly) {
    cost = problem.cost();
    this.givesUpEarly = givesUpEarly && cost.allowsDominance();
    memory = cost.memory();
    candidate = new int[problem.jobs()];
    states = new long[candidate.length + 1][cost.firstState().length];
    states[0] = cost.firstState();
    trials = new long[candidate.length + 1][states[0].length];
  }

  @Override
  public long load(int[] newOrder) {
    order = newOrder;
    System.arraycopy(order, 0, candidate, 0, order.length);
    for (int position = 0; position < order.length; position++) {
      cost.append(states[position], order, position, states[position + 1]);
    }
    value = cost.value(states[order.length], order, order.length);
    return value;
  }

  @Override
  public long attempt(int first, int second, int choice, long tolerance) {
    Permutations.change(order, candidate, first, second, choice);
    long rise = evaluate(first, second, tolerance);
    if (rise > tolerance) {
      System.arraycopy(order, first, candidate, first, second - first + 1);
      return REJECTED;
    }
    System.arraycopy(candidate, first, order, first, second - first + 1);
    for (int position = first + 1; position <= order.length; position++) {
      long[] spare = states[position];
      states[position] = trials[position];
      trials[position] = spare;
    }
    value += rise;
    return rise;
  }

  /**
   * The candidate's rise in value, or {@link #REJECTED} once that looks like passing the tolerance.
   * Past the change both orders have placed the same jobs, so where the line allows dominance, a
   * candidate that is behind in every entry of its state cannot catch up.
   */
  private long evaluate(int first, int second, long tolerance) {
    long[] state = states[first];
    int comparable = givesUpEarly ? second + 1 + Math.min(memory, order.length) : Integer.MAX_VALUE;
    for (int length = first + 1; length <= order.length; length++) {
      cost.append(state, candidate, length - 1, trials[length]);
      state = trials[length];
      if (length >= comparable
          && ((length - comparable) & 3) == 0
          && cost.value(state, candidate, length) - cost.value(states[length], order, length)
              > tolerance
          && isBehind(state, states[length])) {
        return REJECTED;
      }
    }
    return cost.value(state, candidate, order.length) - value;
  }

  @Override
  public double nanosPerAttempt() {
    return 0.8 * candidate.length * cost.nanosPerJob();
  }

  private static boolean isBehind(long[] state, long[] other) {
    for (int entry = 0; entry < state.length; entry++) {
      if (state[entry] < other[entry]) {
        return false;
      }
    }
    return true;
  }
}
