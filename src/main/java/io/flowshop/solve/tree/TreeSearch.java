package io.flowshop.solve.tree;

import io.flowshop.objective.Cost;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.work.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Depth-first branch and bound over one interval, the child of least bound first. */
public final class TreeSearch {
  private static final int OPERATIONS_BETWEEN_POLLS = 1 << 14;

  private final Cost cost;
  private final Tree tree;
  private final int shift;
  private final int jobs;
  private final int pollMask;
  private final double nanosPerNode;
  private int[] path = new int[0];

  /** By depth, the waiting children by falling bound, and how many there are. */
  private long[][] waiting = new long[0][];

  private int[] counts = new int[0];
  private int depth;

  /** The tree's bounds are values shifted right by {@code shift} bits. */
  public TreeSearch(Problem problem, Tree tree, int shift, double nanosPerNode) {
    this.tree = tree;
    this.shift = shift;
    cost = problem.cost();
    jobs = problem.jobs();
    this.nanosPerNode = nanosPerNode;
    pollMask =
        Integer.highestOneBit(
                1 + OPERATIONS_BETWEEN_POLLS / (jobs * Math.max(jobs, problem.machines())))
            - 1;
  }

  /** Looks for orders below the cutoff, until the interval or the budget ends. */
  public Explored explore(Interval interval, long cutoff, Budget budget) {
    ValuedOrder found = null;
    long limit = cutoff;
    long nodes = 0;
    enter(interval);
    if (interval.waiting().length == 0) {
      found = visit(limit);
    }
    while (depth > 0 || counts[0] > 0) {
      if (counts[depth] == 0) {
        tree.pop(path[--depth]);
        continue;
      }
      long child = waiting[depth][--counts[depth]];
      if (Move.boundOf(child) << shift >= limit) {
        counts[depth] = 0;
        continue;
      }
      descend(Move.moveOf(child));
      ValuedOrder better = visit(limit);
      if (better != null) {
        found = better;
        limit = better.value();
      }
      budget.charge(nanosPerNode);
      if ((++nodes & pollMask) == 0 && budget.spent()) {
        break;
      }
    }
    return new Explored(found, leave(), nodes);
  }

  /** Expands the node in hand; or if it is a leaf below the limit, returns its order. */
  private @Nullable ValuedOrder visit(long limit) {
    int[] leaf = tree.leaf();
    if (leaf != null) {
      counts[depth] = 0;
      long value = cost.value(leaf);
      return value < limit ? new ValuedOrder(value, leaf.clone()) : null;
    }
    long[] children = waiting[depth];
    counts[depth] = tree.expand(limit, children);
    // Few children survive, so an insertion sort is the quickest.
    for (int next = 1; next < counts[depth]; next++) {
      long child = children[next];
      int place = next;
      for (; place > 0 && children[place - 1] < child; place--) {
        children[place] = children[place - 1];
      }
      children[place] = child;
    }
    return null;
  }

  private void descend(int move) {
    path[depth++] = move;
    tree.push(move);
    makeRoom();
  }

  private void makeRoom() {
    if (depth == path.length) {
      path = Arrays.copyOf(path, 2 * depth + 1);
      counts = Arrays.copyOf(counts, path.length);
      waiting = Arrays.copyOf(waiting, path.length);
    }
    if (waiting[depth] == null) {
      waiting[depth] = new long[jobs + 2];
    }
  }

  private void enter(Interval interval) {
    tree.forget();
    makeRoom();
    for (int move : interval.path()) {
      descend(move);
    }
    for (int level = 0; level < interval.waiting().length; level++) {
      counts[level] = interval.waiting()[level].length;
      System.arraycopy(interval.waiting()[level], 0, waiting[level], 0, counts[level]);
    }
  }

  /** Returns to the root, with what is left of the interval if anything is. */
  private @Nullable Interval leave() {
    long[][] left = new long[depth + 1][];
    Arrays.setAll(left, level -> Arrays.copyOf(waiting[level], counts[level]));
    Interval rest = new Interval(Arrays.copyOf(path, depth), left);
    while (depth > 0) {
      tree.pop(path[--depth]);
    }
    return Arrays.stream(left).anyMatch(children -> children.length > 0) ? rest : null;
  }
}
