package io.flowshop.extremes;

import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.solve.sets.PathFlow;
import java.util.Arrays;
import java.util.List;

/**
 * Searches one set after another on a buffered or blocking line. If the two halves' scores are
 * together within the bar, one of them is within its share of it. So two short searches settle most
 * sets, and only the rest have their halves listed and joined. An instance belongs to one thread.
 */
final class PathScanner implements Halving.Scanner {

  /** After each set, the first halves' share moves so far towards equal work on both sides. */
  private static final double SHARE_STEP = 0.004;

  private final Halving.Sink sink;
  private final PathSide front;
  private final HalfSearch fronts;
  private final HalfSearch backs;
  private final int lostBits;
  private final int machines;
  private final int allJobs;

  /** By the jobs before and after the cut: the score of the setups between them. */
  private final int[][] links;

  /** By job: its part of the least link that it can have with the other half. */
  private final int[] endings;

  // The batch. Each back has a state, a first job, an arrangement, and its score above its index.
  private final int[] backStates;
  private final int[] backJobs;
  private final long[] backOrders;
  private final long[] ranked;
  private int listed;

  private final int[] frontState;
  private int frontBound;
  private double frontShare = 0.5;
  private long joins;

  /** Lists of backs are joined in batches of a given size, which bounds the memory. */
  PathScanner(
      Problem problem,
      List<PathSide> sides,
      List<Openings> openings,
      int batch,
      Kernel kernel,
      Halving.Sink sink) {
    this.sink = sink;
    front = sides.get(0);
    fronts = search(front, openings.get(0), kernel, sink);
    backs = search(sides.get(1), openings.get(1), kernel, sink);
    lostBits = PathSide.lostBits(problem);
    machines = problem.machines();
    int jobs = problem.freeJobs();
    allJobs = (1 << jobs) - 1;
    links = new int[jobs][jobs];
    for (int before = 0; before < jobs; before++) {
      for (int after = 0; after < jobs; after++) {
        for (int machine = 0; machine < machines; machine++) {
          links[before][after] +=
              front.weights[front.length][machine]
                  * (int) front.line.shop().setups(before, after)[machine];
        }
      }
    }
    endings = new int[jobs];
    backStates = new int[batch * machines];
    backJobs = new int[batch];
    backOrders = new long[batch];
    ranked = new long[batch];
    frontState = new int[machines];
  }

  private static HalfSearch search(
      PathSide side, Openings openings, Kernel kernel, Halving.Sink sink) {
    return kernel == Kernel.VECTOR
        ? VectorHalfSearch.create(side, openings, sink::isStopped)
        : new HalfSearch(side, openings, sink::isStopped);
  }

  /** How many starts it has branched on, and how many pairs of halves it has joined. */
  long steps() {
    return fronts.nodes + backs.nodes + joins;
  }

  /** Turns to a set, and returns a bound on the scores of its orders. */
  int select(int set) {
    Arrays.fill(endings, 0);
    shareLinks(set, allJobs ^ set, true);
    shareLinks(allJobs ^ set, set, false);
    frontBound = fronts.select(set, endings);
    return frontBound + backs.select(allJobs ^ set, endings);
  }

  @Override
  public void scan(int set) {
    int room = limit() - select(set);
    if (room < 0) {
      return;
    }
    long leadBefore = fronts.nodes - backs.nodes;
    int leastFront = 1 + fronts.list(frontBound + (int) (frontShare * room), score -> score - 1);
    backs.list(limit() - leastFront, score -> keep(score) ? limit() - leastFront : -1);
    frontShare += fronts.nodes - backs.nodes > leadBefore ? -SHARE_STEP : SHARE_STEP;
    frontShare = Math.max(0, Math.min(1, frontShare));
    joinBatch();
  }

  /** Gives each of some jobs the least that is left of its links with the others. */
  private void shareLinks(int some, int others, boolean areBefore) {
    for (int rest = some; rest != 0; rest &= rest - 1) {
      int job = Integer.numberOfTrailingZeros(rest);
      int least = Integer.MAX_VALUE;
      for (int across = others; across != 0; across &= across - 1) {
        int other = Integer.numberOfTrailingZeros(across);
        least =
            Math.min(least, (areBefore ? links[job][other] : links[other][job]) - endings[other]);
      }
      endings[job] = least;
    }
  }

  /** Adds the back in hand to the batch. Returns whether to go on. */
  private boolean keep(int score) {
    backs.copyState(backStates, listed * machines);
    backJobs[listed] = backs.innermostJob();
    backOrders[listed] = backs.arrangement();
    ranked[listed] = (long) score << Integer.SIZE | listed;
    return ++listed < ranked.length || joinBatch();
  }

  private boolean joinBatch() {
    if (listed > 0) {
      Arrays.sort(ranked, 0, listed);
      fronts.list(limit() - scoreAt(0), score -> join(score) ? limit() - scoreAt(0) : -1);
      listed = 0;
    }
    return !sink.isStopped();
  }

  /** Joins the front in hand with each back whose score allows it. */
  private boolean join(int score) {
    fronts.copyState(frontState, 0);
    int before = fronts.innermostJob();
    int limit = limit();
    for (int rank = 0; rank < listed && score + scoreAt(rank) <= limit; rank++) {
      joins++;
      int back = (int) ranked[rank];
      long[] setup = front.line.shop().setups(before, backJobs[back]);
      int makespan = 0;
      for (int machine = 0, at = back * machines; machine < machines; machine++) {
        makespan =
            Math.max(
                makespan, frontState[machine] + (int) setup[machine] + backStates[at + machine]);
      }
      if (makespan * PathFlow.PATHS <= limit
          && !sink.offer(fronts.arrangement(), backOrders[back])) {
        return false;
      }
    }
    return !sink.isStopped();
  }

  private int scoreAt(int rank) {
    return (int) (ranked[rank] >> Integer.SIZE);
  }

  /** The bar as a score. */
  private int limit() {
    return (int) (sink.bar() >> lostBits) * PathFlow.PATHS;
  }
}
