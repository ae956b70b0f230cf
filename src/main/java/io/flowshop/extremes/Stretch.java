package io.flowshop.extremes;

import io.flowshop.problem.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * The positions on one side of a cut in a synchronous line's order, and what their jobs add to a
 * weighted sum of cycles. The M - 1 cycles after the cut are <em>shared</em> with the other side.
 *
 * <pre>
 * cycle        1   2   3 | 4   5 | 6   7   8
 * machine 1    a   b   c | x   y | z
 * machine 2        a   b | c   x | y   z
 * machine 3            a | b   c | x   y   z
 * </pre>
 *
 * A shared cycle lasts as long as the longer of its two parts, and so at least as long as any
 * weighted mean of them. Each side's part of those means, plus its own cycles, is its
 * <em>score</em>. The two scores add up to a lower bound.
 *
 * @param from the first position, which may hold a fixed job
 * @param weights by cycle: what a tick of its length counts for
 * @param shares by cycle: this side's weight in the mean, which is 1 in its own cycles
 */
record Stretch(Problem problem, int from, int to, int cut, double[] weights, double[] shares) {
  /** Shares are multiples of one over this, so that two of them add up to exactly 1. */
  private static final double SHARE_STEPS = 64;

  /** All positions, with no other side. */
  static Stretch whole(Problem problem, double[] weights) {
    double[] ones = new double[weights.length];
    Arrays.fill(ones, 1);
    return new Stretch(problem, 0, problem.jobs(), 0, weights, ones);
  }

  /** The two sides of a cut within this stretch. Together they bound its score. */
  List<Stretch> cutAt(int position) {
    // The side with more of a cycle's operations is far more likely to have the longest.
    double steepness = Math.max(1.6, 0.2 + 0.14 * Math.min(20, problem.machines()));
    double[] inner = new double[weights.length];
    double[] before = new double[weights.length];
    double[] after = new double[weights.length];
    for (int cycle = from; cycle < to + problem.machines() - 1; cycle++) {
      int first = Math.max(from, cycle - problem.machines() + 1);
      int end = Math.min(to, cycle + 1);
      double share = 0.5 + steepness * ((double) (position - first) / (end - first) - 0.5);
      inner[cycle] = weights[cycle] * shares[cycle];
      before[cycle] = Math.rint(SHARE_STEPS * Math.max(0, Math.min(1, share))) / SHARE_STEPS;
      after[cycle] = 1 - before[cycle];
    }
    return List.of(
        new Stretch(problem, from, position, position, inner, before),
        new Stretch(problem, position, to, position, inner, after));
  }

  int firstFree() {
    return Math.max(from, problem.first().length);
  }

  int freeJobs() {
    return Math.min(to, problem.jobs() - problem.last().length) - firstFree();
  }
}
