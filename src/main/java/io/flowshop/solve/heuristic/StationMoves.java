package io.flowshop.solve.heuristic;

import io.flowshop.line.HybridLine;
import io.flowshop.line.Shop;
import io.flowshop.objective.CompletionCost;
import io.flowshop.objective.Makespan;
import io.flowshop.search.Permutations;

/**
 * Moves on a hybrid line.
 *
 * <p>The makespan there is one machine's finish, which a move changes much by chance or not at all.
 * So it is judged by a blend with the finishes of the machines beside it. Under other objectives, a
 * move is first tried on the start of the order alone, and most end there.
 */
final class StationMoves implements Moves {
  /** What the mean finish of the last station's machines counts for in the blend. */
  private static final double MEAN_SHARE = 0.6;

  /**
   * A first try looks at so many jobs after a change, and plays a few more, which may overtake
   * them.
   */
  private static final int WITNESSES = 5;

  private static final int OVERTAKERS = 3;

  /** Of what a swap changes the makespan by, only this share is slope, and the rest is chance. */
  private static final double MAKESPAN_SLOPE = 0.3;

  /** Other objectives' slope is at most so many typical rises, and so many of a job's routes. */
  private static final double SLOPE_IN_RISES = 2.5;

  private static final double SLOPE_IN_ROUTES = 1.5;

  private final HybridLine line;
  private final CompletionCost cost;
  private final boolean blends;
  private final long[] state;
  private final int[] candidate;

  /** By position: in the order, and in the candidate. */
  private long[] completions;

  private long[] trials;
  private int[] order = new int[0];
  private long value;
  private double blend;

  StationMoves(HybridLine line, CompletionCost cost) {
    this.line = line;
    this.cost = cost;
    blends = cost instanceof Makespan;
    state = line.firstState();
    candidate = new int[line.shop().jobs()];
    completions = new long[candidate.length];
    trials = new long[candidate.length];
  }

  @Override
  public long load(int[] newOrder) {
    order = newOrder;
    System.arraycopy(order, 0, candidate, 0, order.length);
    adopt(play());
    return value;
  }

  @Override
  public long attempt(int first, int second, int choice, long tolerance) {
    Permutations.change(order, candidate, first, second, choice);
    if (blends || mayRiseAtMost(second + 1, tolerance)) {
      long reached = play();
      long rise = reached - value;
      if (blend(reached) - blend <= tolerance) {
        System.arraycopy(candidate, first, order, first, second - first + 1);
        adopt(reached);
        return rise;
      }
    }
    System.arraycopy(order, first, candidate, first, second - first + 1);
    return REJECTED;
  }

  /** On a long line a swap's rise is mostly the chance of who overtakes whom after it. */
  @Override
  public double slope(double typicalRise) {
    if (blends) {
      return MAKESPAN_SLOPE * typicalRise;
    }
    Shop shop = line.shop();
    double routes = 0;
    for (int job = 0; job < shop.jobs(); job++) {
      line.unsettled(state, new int[] {job}, 1, trials);
      routes += (double) Math.max(1, shop.weights()[job]) * (trials[0] - shop.releases()[job]);
    }
    return Math.min(SLOPE_IN_RISES * typicalRise, SLOPE_IN_ROUTES * routes / shop.jobs());
  }

  @Override
  public double nanosPerAttempt() {
    return 10.0 * candidate.length * line.shop().machines();
  }

  /** Guesses that all later jobs move as the witnesses do, who follow the change that ends here. */
  private boolean mayRiseAtMost(int end, long tolerance) {
    int judged = end + WITNESSES;
    if (judged + OVERTAKERS >= order.length) {
      return true;
    }
    line.unsettled(state, candidate, judged + OVERTAKERS, trials);
    long shift = 0;
    for (int position = end; position < judged; position++) {
      shift += trials[position] - completions[position];
    }
    // A delay may well be made up for.
    shift = Math.min(0, shift / WITNESSES);
    for (int position = judged; position < order.length; position++) {
      trials[position] = completions[position] + shift;
    }
    return sum() - value <= tolerance;
  }

  private long play() {
    line.unsettled(state, candidate, candidate.length, trials);
    return sum();
  }

  private long sum() {
    long sum = 0;
    for (int position = 0; position < candidate.length; position++) {
      sum = cost.add(sum, candidate[position], trials[position]);
    }
    return sum;
  }

  /** Takes the candidate that was played last. */
  private void adopt(long reached) {
    long[] spare = completions;
    completions = trials;
    trials = spare;
    value = reached;
    blend = blend(reached);
  }

  private double blend(long reached) {
    return blends ? (1 - MEAN_SHARE) * reached + MEAN_SHARE * line.meanFinish() : reached;
  }
}
