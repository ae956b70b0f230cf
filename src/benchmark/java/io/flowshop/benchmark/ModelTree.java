package io.flowshop.benchmark;

import io.flowshop.run.TaskRequest;
import io.flowshop.run.spark.SimulatedCluster;
import io.flowshop.run.spark.SimulatedCluster.Done;
import io.flowshop.solve.Task;
import io.flowshop.solve.heuristic.Built;
import io.flowshop.solve.outcome.Outcome;
import io.flowshop.solve.tree.Explored;
import io.flowshop.solve.tree.Interval;
import io.flowshop.solve.tree.Move;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A search tree of any size that can be explored without visiting its nodes. A node's seconds are
 * shared among its children very unevenly, by a hash of the path, and the whole tree grows
 * exponentially with the cutoff. Heuristics find nothing, and are not counted as useful.
 *
 * @param coreSeconds the work of the pass against the optimum
 */
record ModelTree(long optimum, double coreSeconds)
    implements SimulatedCluster.Model<Task, Outcome> {
  private static final int CHILDREN = 5;

  /** The deviation of the logarithm of a child's share: siblings often differ a hundredfold. */
  private static final double SKEW = 2;

  /** The growth of the logarithm of the work, per tick of cutoff. */
  private static final double SLOPE = 0.12;

  private static final double NODES_PER_SECOND = 2e6;

  /** A smaller subtree is never left half done. */
  private static final double ATOM_SECONDS = 1e-4;

  private static final int DEEPEST = 200;

  @Override
  public Done<Outcome> run(TaskRequest<Task> request, double secondsLeft, int slot) {
    double seconds = Math.min(request.seconds(), secondsLeft);
    if (request.task() instanceof Task.Explore explore) {
      return explore(explore, seconds);
    }
    return new Done<>(new Built(null, 1_000_000), seconds, 0);
  }

  private Done<Outcome> explore(Task.Explore task, double seconds) {
    Interval interval = task.interval();
    int[] path = Arrays.copyOf(interval.path(), DEEPEST);
    long[][] waiting = Arrays.copyOf(interval.waiting(), DEEPEST);
    double[][] sizes = new double[DEEPEST][];
    long[] hashes = new long[DEEPEST];
    int depth = interval.path().length;
    hashes[0] = task.cutoff();
    sizes[0] = children(hashes[0], coreSeconds * Math.exp(SLOPE * (task.cutoff() - optimum)));
    for (int level = 0; level < depth; level++) {
      descend(level, path[level], hashes, sizes);
    }
    waiting[0] = waiting[0] == null ? allChildren() : waiting[0];
    double spent = 0;
    while (depth >= 0 && (spent < seconds || spent == 0)) {
      long[] children = waiting[depth];
      if (children.length == 0) {
        depth--;
        continue;
      }
      int move = Move.moveOf(children[children.length - 1]);
      waiting[depth] = Arrays.copyOf(children, children.length - 1);
      if (sizes[depth][move] <= Math.max(ATOM_SECONDS, seconds - spent)) {
        spent += sizes[depth][move];
      } else {
        path[depth] = move;
        descend(depth, move, hashes, sizes);
        waiting[++depth] = allChildren();
      }
    }
    long[][] left = Arrays.copyOf(waiting, depth + 1);
    Interval rest =
        Arrays.stream(left).anyMatch(children -> children.length > 0)
            ? new Interval(Arrays.copyOf(path, depth), left)
            : null;
    return new Done<>(new Explored(null, rest, (long) (NODES_PER_SECOND * spent)), spent, spent);
  }

  private static void descend(int depth, int move, long[] hashes, double[][] sizes) {
    hashes[depth + 1] = new SplittableRandom(hashes[depth] * CHILDREN + move).nextLong();
    sizes[depth + 1] = children(hashes[depth + 1], sizes[depth][move]);
  }

  /** The largest comes last, and so is explored first, as the child of least bound is. */
  private static double[] children(long hash, double size) {
    SplittableRandom random = new SplittableRandom(hash);
    double[] shares = new double[CHILDREN];
    double sum = 0;
    for (int child = 0; child < CHILDREN; child++) {
      shares[child] = Math.exp(SKEW * random.nextGaussian());
      sum += shares[child];
    }
    for (int child = 0; child < CHILDREN; child++) {
      shares[child] *= size / sum;
    }
    Arrays.sort(shares);
    return shares;
  }

  private static long[] allChildren() {
    return IntStream.range(0, CHILDREN).mapToLong(move -> Move.bounded(0, move)).toArray();
  }
}
