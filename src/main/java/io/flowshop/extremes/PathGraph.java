package io.flowshop.extremes;

import com.carrotsearch.hppc.IntArrayList;
import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A makespan as a longest path. Each position of the order is one step from a <em>state</em> to
 * another, along an arc whose gain depends on the job there. The worst order is thus a maximum of
 * maxima, which is far easier to find than the best one.
 *
 * <p>On most lines a state is the machine at which the critical path passes to the next job. On a
 * synchronous line it is the set of open cycles that earlier jobs have claimed as their own.
 *
 * @param firstArcs by state: where its arcs begin
 * @param targets by arc: its next state
 * @param patterns by arc: its row of the gains, which stands for the machines that it takes
 * @param gains by pattern, then by free job
 * @param starts by state: the longest path to it through the fixed first jobs
 * @param ends by state: the longest path from it through the fixed last jobs
 */
record PathGraph(
    int[] firstArcs, int[] targets, int[] patterns, long[][] gains, long[] starts, long[] ends) {
  /** The length of a path that does not exist. It is safe to add a few. */
  static final long NONE = Long.MIN_VALUE / 8;

  /** Lengths stay below this, which leaves room for the binary places of prices. */
  private static final long LONGEST = 1L << 44;

  /** A synchronous line has 3^M arcs. */
  private static final int MOST_CYCLES = 12;

  private static final long MOST_STEPS = 100_000_000;
  private static final long MOST_GAINS = 4_000_000;

  static boolean suits(Problem problem) {
    if (!problem.isJoinable()
        || problem.shop().hasSetups()
        || problem.ceiling() >= LONGEST
        || problem.freeJobs() < 1) {
      return false;
    }
    boolean fits =
        problem.hasCycles() ? problem.machines() <= MOST_CYCLES : !problem.line().isCumulative();
    double patterns = problem.hasCycles() ? Math.pow(2, problem.machines()) : arcs(problem);
    return fits
        && arcs(problem) * problem.jobs() <= MOST_STEPS
        && patterns * problem.jobs() <= MOST_GAINS;
  }

  /** About how many arcs the problem's graph has. */
  static double arcs(Problem problem) {
    return problem.hasCycles()
        ? Math.pow(3, problem.machines() - 1)
        : Math.pow(problem.line().stateSize(), 2);
  }

  static PathGraph of(Problem problem) {
    PathGraph graph = problem.hasCycles() ? ofCycles(problem.shop()) : ofMachines(problem.line());
    long[] starts = graph.starts;
    for (int job : problem.first()) {
      starts = graph.step(starts, job, true);
    }
    long[] ends = graph.ends;
    for (int index = problem.last().length - 1; index >= 0; index--) {
      ends = graph.step(ends, problem.last()[index], false);
    }
    int[] free = OrderSpace.of(problem).freeJobs();
    long[][] gains = new long[graph.gains.length][];
    Arrays.setAll(
        gains,
        pattern -> Arrays.stream(free).mapToLong(job -> graph.gains[pattern][job]).toArray());
    return new PathGraph(graph.firstArcs, graph.targets, graph.patterns, gains, starts, ends);
  }

  int states() {
    return starts.length;
  }

  int jobs() {
    return gains[0].length;
  }

  /** A job claims any cycles that are unclaimed, and must claim the one that it closes. */
  private static PathGraph ofCycles(Shop shop) {
    int all = (1 << shop.machines()) - 1;
    int[] firstArcs = new int[(all >> 1) + 2];
    IntArrayList targets = new IntArrayList();
    IntArrayList patterns = new IntArrayList();
    for (int claimed = 0; claimed <= all >> 1; claimed++) {
      for (int claim = 0; claim <= all; claim++) {
        if ((claim & claimed) == 0 && ((claim | claimed) & 1) == 1) {
          targets.add((claim | claimed) >> 1);
          patterns.add(claim);
        }
      }
      firstArcs[claimed + 1] = targets.size();
    }
    long[][] gains = new long[all + 1][shop.jobs()];
    for (int claim = 1; claim <= all; claim++) {
      long[] fewer = gains[claim & (claim - 1)];
      int machine = Integer.numberOfTrailingZeros(claim);
      Arrays.setAll(gains[claim], job -> fewer[job] + shop.times()[job][machine]);
    }
    int states = firstArcs.length - 1;
    return new PathGraph(
        firstArcs,
        targets.toArray(),
        patterns.toArray(),
        gains,
        only(0, states),
        only(states - 1, states));
  }

  /**
   * The line's own rule shows the arcs: they lead to the entries that a long delay of one reaches.
   */
  private static PathGraph ofMachines(Line line) {
    int states = line.stateSize();
    long delay = 4 * LONGEST;
    int[] firstArcs = new int[states + 1];
    IntArrayList targets = new IntArrayList();
    List<long[]> gains = new ArrayList<>();
    long[][] reached = new long[line.shop().jobs()][states];
    for (int state = 0; state < states; state++) {
      long[] delayed = line.firstState();
      delayed[state] = delay;
      for (int job = 0; job < reached.length; job++) {
        line.append(delayed, Shop.NO_JOB, job, reached[job]);
      }
      for (int target :
          IntStream.range(0, states).filter(entry -> reached[0][entry] > delay / 2).toArray()) {
        targets.add(target);
        gains.add(Arrays.stream(reached).mapToLong(entries -> entries[target] - delay).toArray());
      }
      firstArcs[state + 1] = targets.size();
    }
    return new PathGraph(
        firstArcs,
        targets.toArray(),
        IntStream.range(0, targets.size()).toArray(),
        gains.toArray(long[][]::new),
        only(0, states),
        only(line.shop().machines() - 1, states));
  }

  private static long[] only(int state, int states) {
    return IntStream.range(0, states).mapToLong(each -> each == state ? 0 : NONE).toArray();
  }

  /** The longest paths once a job is put after their ends, or else before their starts. */
  private long[] step(long[] lengths, int job, boolean forwards) {
    long[] next = only(-1, states());
    for (int state = 0; state < states(); state++) {
      for (int arc = firstArcs[state]; arc < firstArcs[state + 1]; arc++) {
        long known = lengths[forwards ? state : targets[arc]];
        int other = forwards ? targets[arc] : state;
        next[other] =
            Math.max(next[other], known == NONE ? NONE : known + gains[patterns[arc]][job]);
      }
    }
    return next;
  }
}
