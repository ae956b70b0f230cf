package io.flowshop.solve.tree;

import io.flowshop.problem.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The tree in which each move puts a job at the front or the back of the order. Identical jobs are
 * one kind with a count: of those that are free, only the first is ever placed.
 */
public final class PlacementTree implements Tree {
  private final Bounds bounds;
  private final int[] order;

  /**
   * For each job, the identical free job before it, or else a spare index that counts as placed.
   */
  private final int[] twins;

  private final boolean hasTwins;
  private final boolean[] placed;
  private int front;
  private int back;

  public PlacementTree(Problem problem, Bounds bounds) {
    this.bounds = bounds;
    order = new int[problem.jobs()];
    back = order.length;
    twins = problem.twins();
    hasTwins = Arrays.stream(twins).anyMatch(twin -> twin != order.length);
    placed = new boolean[order.length + 1];
    placed[order.length] = true;
    for (int job : problem.first()) {
      push(Move.of(job, true));
    }
    for (int index = problem.last().length - 1; index >= 0; index--) {
      push(Move.of(problem.last()[index], false));
    }
  }

  @Override
  public void push(int move) {
    placed[Move.job(move)] = true;
    order[Move.isFront(move) ? front++ : --back] = Move.job(move);
    bounds.push(move);
  }

  @Override
  public void pop(int move) {
    bounds.pop(move);
    placed[Move.job(move)] = false;
    if (Move.isFront(move)) {
      front--;
    } else {
      back++;
    }
  }

  @Override
  public int @Nullable [] leaf() {
    return front == back ? order : null;
  }

  @Override
  public int expand(long cutoff, long[] children) {
    int count = bounds.expand(cutoff, children);
    if (!hasTwins) {
      return count;
    }
    int kept = 0;
    for (int child = 0; child < count; child++) {
      if (placed[twins[Move.job(Move.moveOf(children[child]))]]) {
        children[kept++] = children[child];
      }
    }
    return kept;
  }

  @Override
  public void forget() {
    bounds.forget();
  }
}
