package io.flowshop.extremes;

import io.flowshop.line.BlockingLine;
import io.flowshop.line.Shop;
import io.flowshop.search.Packed;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Lists the arrangements of one set of jobs in a {@link PathSide} that score no more than a limit,
 * depth first. A start is dropped once its score, with the least rises of the jobs that it lacks,
 * passes the limit.
 *
 * <p>Each job of the set has a lane, and all children of a start are worked out side by side. Here
 * that is in plain Java. An instance belongs to one thread.
 */
class HalfSearch {
  static final int LANES = 16;

  /**
   * Hears of each arrangement, and returns the limit from then on. One below zero ends the list.
   */
  interface Listener {
    int found(int score);
  }

  final PathSide side;
  final boolean isBlocking;

  /** By machine, then by lane. */
  final int[] times;

  /** By the lane of the job before, then as the times. The last row is for the first job. */
  final int[][] setups;

  /** By the number of jobs placed, then by the next job's lane, then by the last one's. */
  final short[][] rises;

  /**
   * By the lanes that are still to place, then by the one placed next: the least rises of the
   * others.
   */
  final short[] leastRest;

  /** By the number of jobs placed, then as the times: the children of the start in hand. */
  final int[][] states;

  /** Their scores. */
  final int[][] scores;

  /** The sets of lanes, but for none and all. Loops over sets of one size are easy to predict. */
  final int[] restsBySize;

  final int allLanes;

  /** How many starts have had their children worked out. */
  long nodes;

  /** How many bits the rises lose, so that their sums fit 16-bit lanes. */
  private final int riseBits;

  private final Openings openings;
  private final BooleanSupplier isStopped;

  /** By lane. The last one stands for the job before the first. */
  private final int[] jobs;

  /** By place: the lane of the job that the start in hand has there. */
  private final int[] path;

  private Listener listener = score -> -1;
  private int limit;

  HalfSearch(PathSide side, Openings openings, BooleanSupplier isStopped) {
    this.side = side;
    isBlocking = side.line instanceof BlockingLine;
    this.openings = openings;
    this.isStopped = isStopped;
    int row = side.machines * LANES;
    times = new int[row];
    setups = new int[side.length + 1][row];
    riseBits =
        Long.SIZE - Long.numberOfLeadingZeros(side.length * side.greatestRise() / Short.MAX_VALUE);
    rises = new short[side.length][side.length * LANES];
    leastRest = new short[LANES << side.length];
    states = new int[side.length + 1][row];
    scores = new int[side.length + 1][LANES];
    allLanes = (1 << side.length) - 1;
    restsBySize =
        IntStream.range(1, allLanes)
            .boxed()
            .sorted(Comparator.comparingInt(Integer::bitCount))
            .mapToInt(rest -> rest)
            .toArray();
    jobs = new int[side.length + 1];
    jobs[side.length] = Shop.NO_JOB;
    path = new int[side.length];
    Arrays.setAll(states[0], at -> (int) side.start[at / LANES]);
  }

  /**
   * Turns to a set, and returns a bound on its scores.
   *
   * @param endings by job: what is added to the score of an arrangement that ends with it
   */
  final int select(int set, int[] endings) {
    for (int lane = 0, rest = set; rest != 0; lane++, rest &= rest - 1) {
      jobs[lane] = Integer.numberOfTrailingZeros(rest);
      leastRest[(LANES << lane) + lane] = (short) (endings[jobs[lane]] >> riseBits);
    }
    for (int lane = 0; lane < side.length; lane++) {
      toLane(side.line.shop().times()[jobs[lane]], times, lane);
      for (int before = 0; before <= side.length; before++) {
        toLane(side.line.shop().setups(jobs[before], jobs[lane]), setups[before], lane);
      }
      for (int placed = 1; placed < side.length; placed++) {
        int[] after = side.leastRises[placed][jobs[lane]];
        for (int next = 0; next < side.length; next++) {
          rises[placed][next * LANES + lane] = (short) (after[jobs[next]] >> riseBits);
        }
      }
    }
    tabulate();
    branch(0, side.length, allLanes);
    int least = Integer.MAX_VALUE;
    for (int lane = 0; lane < side.length; lane++) {
      least = Math.min(least, bound(1, lane, allLanes));
    }
    return least;
  }

  /** Returns the last limit. */
  final int list(int firstLimit, Listener heard) {
    limit = firstLimit;
    listener = heard;
    extend(0, side.length, allLanes, 0);
    return limit;
  }

  /** The job at the cut, in the arrangement that the listener hears of. */
  final int innermostJob() {
    return jobs[path[side.length - 1]];
  }

  /** That arrangement as {@link Packed} jobs, in the order's own direction. */
  final long arrangement() {
    long packed = 0;
    for (int place = 0; place < side.length; place++) {
      packed = Packed.extension(jobs[path[place]], place, !side.isMirrored).of(packed);
    }
    return packed;
  }

  /** Writes its state, by the line's own machines. */
  final void copyState(int[] target, int at) {
    for (int machine = 0; machine < side.machines; machine++) {
      target[at + side.ownMachine(machine)] =
          states[side.length][machine * LANES + path[side.length - 1]];
    }
  }

  private void extend(int placed, int last, int rest, int opening) {
    if (++nodes % 4096 == 0 && isStopped.getAsBoolean()) {
      limit = -1;
    }
    branch(placed, last, rest);
    // Which children pass cannot be foreseen, so they are gathered without a branch.
    int hopeful = 0;
    for (int lanes = rest; lanes != 0; lanes &= lanes - 1) {
      int lane = Integer.numberOfTrailingZeros(lanes);
      hopeful |= (bound(placed + 1, lane, rest) - limit - 1) >>> 31 << lane;
    }
    int followers = placed < openings.length ? openings.followers(opening) : -1;
    for (; hopeful != 0 && limit >= 0; hopeful &= hopeful - 1) {
      int lane = Integer.numberOfTrailingZeros(hopeful);
      path[placed] = lane;
      if ((followers >> jobs[lane] & 1) == 0) {
        continue;
      }
      if (placed + 1 < side.length) {
        extend(placed + 1, lane, rest ^ 1 << lane, openings.longer(opening, jobs[lane]));
      } else {
        limit = listener.found(bound(placed + 1, lane, rest));
      }
    }
  }

  /** The least score of a child's arrangements. The rest still has the child's lane. */
  private int bound(int placed, int lane, int rest) {
    return scores[placed][lane] + (leastRest[rest * LANES + lane] << riseBits);
  }

  /** Fills {@link #leastRest}, from its rows for one lane. */
  void tabulate() {
    for (int rest : restsBySize) {
      short[] rise = rises[side.length - Integer.bitCount(rest)];
      for (int placed = allLanes ^ rest; placed != 0; placed &= placed - 1) {
        int last = Integer.numberOfTrailingZeros(placed);
        int least = Integer.MAX_VALUE;
        for (int lanes = rest; lanes != 0; lanes &= lanes - 1) {
          int next = Integer.numberOfTrailingZeros(lanes);
          least = Math.min(least, rise[next * LANES + last] + leastRest[rest * LANES + next]);
        }
        leastRest[(rest | 1 << last) * LANES + last] = (short) least;
      }
    }
  }

  /** Works out the states and scores of the children of the start that ends in the lane last. */
  void branch(int placed, int last, int rest) {
    int[] state = states[placed];
    int[] next = states[placed + 1];
    int[] weights = side.weights[placed + 1];
    for (int lanes = rest; lanes != 0; lanes &= lanes - 1) {
      int lane = Integer.numberOfTrailingZeros(lanes);
      int begin = state[last] + setups[last][lane];
      int score = 0;
      for (int machine = 0, at = 0; machine < side.machines; machine++, at += LANES) {
        int done = begin + times[at + lane];
        int ahead = at + LANES;
        begin =
            ahead == next.length
                ? done
                : Math.max(done, state[ahead + last] + setups[last][ahead + lane]);
        next[at + lane] = isBlocking ? begin : done;
        score += weights[machine] * next[at + lane];
      }
      scores[placed + 1][lane] = score;
    }
  }

  private static void toLane(long[] byMachine, int[] table, int lane) {
    for (int machine = 0; machine < byMachine.length; machine++) {
      table[machine * LANES + lane] = (int) byMachine[machine];
    }
  }
}
