package io.flowshop.solve.bound;

import static java.util.Objects.requireNonNull;

import io.flowshop.problem.Problem;
import io.flowshop.solve.tree.Move;
import io.flowshop.solve.tree.Tree;
import io.flowshop.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound for a tour, after Carpaneto and Toth (1980). A node is an {@link Assignment}. If
 * that has several subtours, the shortest must be broken: move k keeps its first k arcs that are
 * not fixed yet, and forbids the next.
 */
public final class SubtourTree implements Tree {
  private final long[][] delays;
  private final int shift;

  /** By stop: whether the arc into it must stay. */
  private final boolean[] fixed;

  private final List<Node> nodes = new ArrayList<>();
  private final Assignment trial;
  private int depth;

  /** What a move changed, and what it led to. */
  private static final class Node {
    final Assignment assignment;
    long total;
    int[] loose = new int[0];
    long forbiddenDelay;

    Node(int stops) {
      assignment = new Assignment(stops);
    }
  }

  public SubtourTree(Problem problem, int shift) {
    this.shift = shift;
    delays = Assignment.delays(problem.line());
    fixed = new boolean[delays.length];
    trial = new Assignment(delays.length);
    Node root = new Node(delays.length);
    root.total = root.assignment.solve(delays, Budget.unlimited()).total(delays);
    root.loose = shortestSubtour(root.assignment);
    nodes.add(root);
  }

  @Override
  public void push(int move) {
    Node parent = nodes.get(depth++);
    if (depth == nodes.size()) {
      nodes.add(new Node(delays.length));
    }
    Node child = nodes.get(depth);
    child.forbiddenDelay = restrict(parent, move);
    child.assignment.copyFrom(parent.assignment);
    child.total =
        parent.total
            + child.assignment.augment(delays, fixed, parent.loose[move], Assignment.FORBIDDEN / 2);
    child.loose = shortestSubtour(child.assignment);
  }

  @Override
  public void pop(int move) {
    long delay = nodes.get(depth--).forbiddenDelay;
    release(nodes.get(depth), move, delay);
  }

  @Override
  public int @Nullable [] leaf() {
    Assignment assignment = nodes.get(depth).assignment;
    int[] order = new int[delays.length - 1];
    int stop = order.length;
    for (int position = 0; position < order.length; position++) {
      stop = assignment.successor(stop);
      if (stop == order.length) {
        return null;
      }
      order[position] = stop;
    }
    return order;
  }

  @Override
  public int expand(long cutoff, long[] children) {
    Node node = nodes.get(depth);
    int kept = 0;
    for (int move = 0; move < node.loose.length; move++) {
      long delay = restrict(node, move);
      trial.copyFrom(node.assignment);
      long bound = node.total + trial.augment(delays, fixed, node.loose[move], cutoff - node.total);
      release(node, move, delay);
      if (bound < cutoff) {
        children[kept++] = Move.bounded(bound >> shift, move);
      }
    }
    return kept;
  }

  /** Applies a move, and returns the delay of the arc that it forbids. */
  private long restrict(Node node, int move) {
    for (int arc = 0; arc < move; arc++) {
      fixed[node.assignment.successor(node.loose[arc])] = true;
    }
    int from = node.loose[move];
    long delay = delays[from][node.assignment.successor(from)];
    delays[from][node.assignment.successor(from)] = Assignment.FORBIDDEN;
    return delay;
  }

  private void release(Node node, int move, long delay) {
    for (int arc = 0; arc < move; arc++) {
      fixed[node.assignment.successor(node.loose[arc])] = false;
    }
    delays[node.loose[move]][node.assignment.successor(node.loose[move])] = delay;
  }

  /** The stops whose arcs are not fixed, in the subtour that has the fewest such. */
  private int[] shortestSubtour(Assignment assignment) {
    boolean[] seen = new boolean[delays.length];
    int[] loose = new int[delays.length];
    int[] shortest = null;
    for (int start = 0; start < seen.length; start++) {
      if (!seen[start]) {
        int count = 0;
        for (int stop = start; !seen[stop]; stop = assignment.successor(stop)) {
          seen[stop] = true;
          loose[count] = stop;
          count += fixed[assignment.successor(stop)] ? 0 : 1;
        }
        shortest =
            shortest == null || count < shortest.length ? Arrays.copyOf(loose, count) : shortest;
      }
    }
    return requireNonNull(shortest);
  }
}
