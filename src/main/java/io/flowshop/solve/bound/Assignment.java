package io.flowshop.solve.bound;

import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.problem.Problem;
import io.flowshop.work.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The assignment relaxation of a tour: each stop gets one successor at the least total delay,
 * though the result may be several subtours. It is solved by shortest augmenting paths, so that
 * giving up one arc takes O(N^2) to mend.
 */
public final class Assignment {
  /** Far above any tour, and still safe to add a few of. */
  public static final long FORBIDDEN = Long.MAX_VALUE / 8;

  private static final int NONE = -1;

  /** By stop: the next one, and the one before. */
  final int[] successors;

  private final int[] predecessors;

  /** The dual prices. No arc's delay is below the sum of those at its two ends. */
  private final long[] leaving;

  private final long[] entering;

  /** With no arcs yet. */
  public Assignment(int stops) {
    successors = new int[stops];
    predecessors = new int[stops];
    leaving = new long[stops];
    entering = new long[stops];
    Arrays.fill(successors, NONE);
    Arrays.fill(predecessors, NONE);
  }

  /** Whether the tours of a problem's jobs stay far enough below {@link #FORBIDDEN}. */
  static boolean holdsToursOf(Problem problem) {
    return problem.ceiling() < FORBIDDEN / 4 / (problem.jobs() + 1);
  }

  /**
   * A problem's delays between the starts of jobs, as the growth of the makespan. The last stop is
   * the empty line, which comes before the first job and after the last.
   */
  public static long[][] delays(Line line) {
    int jobs = line.shop().jobs();
    long[][] delays = new long[jobs + 1][jobs + 1];
    long[] alone = new long[line.stateSize()];
    long[] both = new long[line.stateSize()];
    for (int job = 0; job < jobs; job++) {
      line.append(line.firstState(), Shop.NO_JOB, job, alone);
      delays[jobs][job] = line.makespan(alone);
      for (int next = 0; next < jobs; next++) {
        line.append(alone, job, next, both);
        delays[job][next] = next == job ? FORBIDDEN : line.makespan(both) - delays[jobs][job];
      }
    }
    delays[jobs][jobs] = FORBIDDEN;
    return delays;
  }

  /** Gives every stop a successor, unless the run ends first. The prices are valid either way. */
  public Assignment solve(long[][] delays, Budget budget) {
    Arrays.setAll(
        entering, to -> Arrays.stream(delays).mapToLong(row -> row[to]).min().orElseThrow());
    boolean[] fixed = new boolean[delays.length];
    for (int stop = 0; stop < delays.length && !budget.expired(); stop++) {
      augment(delays, fixed, stop, FORBIDDEN / 2);
    }
    return this;
  }

  /**
   * Gives one more row a column of its own, where rows may be fewer than columns and no cost is
   * negative. Returns by how much the least total rises, or the limit if that is less.
   */
  public long add(long[][] costs, int row, long limit) {
    return augment(costs, new boolean[successors.length], row, limit);
  }

  /** By how much an arc's use lifts a tour above the relaxation, at the least. */
  public long reducedDelay(long[][] delays, int from, int to) {
    return delays[from][to] - leaving[from] - entering[to];
  }

  public int successor(int stop) {
    return successors[stop];
  }

  long total(long[][] delays) {
    return IntStream.range(0, delays.length)
        .mapToLong(stop -> delays[stop][successors[stop]])
        .sum();
  }

  void copyFrom(Assignment other) {
    System.arraycopy(other.successors, 0, successors, 0, successors.length);
    System.arraycopy(other.predecessors, 0, predecessors, 0, successors.length);
    System.arraycopy(other.leaving, 0, leaving, 0, successors.length);
    System.arraycopy(other.entering, 0, entering, 0, successors.length);
  }

  /**
   * Finds a stop a new successor, along the cheapest chain of changes, and returns by how much the
   * total rises. Arcs into {@code fixed} stops stay. It gives up, changing nothing, once that
   * reaches {@code limit}.
   */
  long augment(long[][] delays, boolean[] fixed, int start, long limit) {
    int stops = successors.length;
    long[] distances = new long[stops];
    int[] reachedFrom = new int[stops];
    boolean[] done = fixed.clone();
    Arrays.fill(distances, FORBIDDEN);
    int from = start;
    int nearest;
    long reach = 0;
    do {
      long[] row = delays[from];
      long base = reach - leaving[from];
      nearest = NONE;
      reach = limit;
      for (int to = 0; to < stops; to++) {
        if (!done[to]) {
          long distance = base + row[to] - entering[to];
          if (distance < distances[to]) {
            distances[to] = distance;
            reachedFrom[to] = from;
          }
          if (distances[to] < reach) {
            reach = distances[to];
            nearest = to;
          }
        }
      }
      if (nearest == NONE) {
        return limit;
      }
      done[nearest] = true;
      from = predecessors[nearest];
    } while (from != NONE && from != start);
    reprice(start, nearest, distances, done, fixed);
    int to = nearest;
    do {
      from = reachedFrom[to];
      int freed = successors[from];
      successors[from] = to;
      predecessors[to] = from;
      to = freed;
    } while (from != start);
    return reach;
  }

  private void reprice(int start, int end, long[] distances, boolean[] done, boolean[] fixed) {
    leaving[start] += distances[end];
    for (int to = 0; to < distances.length; to++) {
      if (done[to] && !fixed[to] && to != end) {
        leaving[predecessors[to]] += distances[end] - distances[to];
        entering[to] -= distances[end] - distances[to];
      }
    }
  }
}
