package io.flowshop.extremes;

import io.flowshop.line.Joinable;
import io.flowshop.line.Line;
import io.flowshop.line.SetupTable;
import io.flowshop.line.Shop;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.solve.sets.PathFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One half of the order on a buffered or blocking line, seen from its outer end. The last half is
 * seen in a mirror: its jobs and the machines run backwards, and its states are backs.
 */
final class PathSide {
  final boolean isMirrored;
  final int machines;

  /** How many free jobs the half has. */
  final int length;

  /**
   * The line of the free jobs alone, whose first one follows the fixed jobs at this end. Its times
   * lose their last bits if scores would not fit an int, which keeps every bound true.
   */
  final Line line;

  /** The state after those fixed jobs. */
  final long[] start;

  /** By the number of jobs placed, then by machine: the {@link PathFlow}'s weights. */
  final int[][] weights;

  /** By the number of jobs placed, the last of them, and the next: the least rise of the score. */
  final int[][][] leastRises;

  private PathSide(Problem problem, PathFlow flow, boolean isMirrored) {
    this.isMirrored = isMirrored;
    int jobs = problem.freeJobs();
    machines = problem.machines();
    length = isMirrored ? jobs - jobs / 2 : jobs / 2;
    line = problem.rule().line(shopOfFreeJobs(problem));
    start = seen(isMirrored ? backOfFixed(problem) : frontOfFixed(problem), lostBits(problem));
    weights = new int[length + 1][machines];
    for (int placed = 1; placed <= length; placed++) {
      int[] atCut = flow.weights()[problem.first().length + (isMirrored ? jobs - placed : placed)];
      Arrays.setAll(weights[placed], machine -> atCut[ownMachine(machine)]);
    }
    leastRises = new int[length][jobs][jobs];
    for (int placed = 1; placed < length; placed++) {
      for (int before = 0; before < jobs; before++) {
        for (int job = 0; job < jobs; job++) {
          leastRises[placed][before][job] =
              (int) PathFlow.leastRise(line, weights[placed], weights[placed + 1], before, job);
        }
      }
    }
  }

  /** The first half, and the last. */
  static List<PathSide> both(Problem problem, PathFlow flow) {
    return List.of(new PathSide(problem, flow, false), new PathSide(problem, flow, true));
  }

  /** How many bits the times lose. A few scores must add up within an int. */
  static int lostBits(Problem problem) {
    long most = (1L << 27) / PathFlow.PATHS;
    return Long.SIZE - Long.numberOfLeadingZeros(problem.line().ceiling() / most);
  }

  /** The problem's number for one of this side's machines, or the other way round. */
  int ownMachine(int machine) {
    return isMirrored ? machines - 1 - machine : machine;
  }

  /** No least rise is greater, nor the score of any setups. */
  long greatestRise() {
    LongStream setups = IntStream.range(0, machines).mapToLong(line.shop().setupTable()::longest);
    IntStream rises =
        Arrays.stream(leastRises).flatMap(Arrays::stream).flatMapToInt(Arrays::stream);
    return Math.max(rises.max().orElseThrow(), PathFlow.PATHS * setups.max().orElseThrow());
  }

  private Shop shopOfFreeJobs(Problem problem) {
    Shop shop = problem.shop();
    int[] jobs = OrderSpace.of(problem).freeJobs();
    int shift = lostBits(problem);
    List<long[]> rows = new ArrayList<>(List.of(new long[machines]));
    int[][] rowOf = new int[jobs.length + 1][jobs.length];
    for (int before = 0; before <= jobs.length; before++) {
      int outer = before < jobs.length ? jobs[before] : innermostFixed(problem);
      for (int job = 0; job < jobs.length; job++) {
        rowOf[before][job] = rows.size();
        rows.add(seen(setupsBetween(shop, outer, jobs[job]), shift));
      }
    }
    return Shop.of(
            Arrays.stream(jobs)
                .mapToObj(job -> seen(shop.times()[job], shift))
                .toArray(long[][]::new))
        .withSetups(
            new SetupTable(
                IntStream.range(0, jobs.length).toArray(),
                Arrays.copyOf(rowOf, jobs.length),
                rowOf[jobs.length],
                rows.toArray(long[][]::new)));
  }

  private long[] seen(long[] byMachine, int shift) {
    return IntStream.range(0, machines)
        .mapToLong(machine -> byMachine[ownMachine(machine)] >> shift)
        .toArray();
  }

  private long[] setupsBetween(Shop shop, int outer, int inner) {
    if (!isMirrored) {
      return shop.setups(outer, inner);
    }
    return outer == Shop.NO_JOB ? new long[machines] : shop.setups(inner, outer);
  }

  private int innermostFixed(Problem problem) {
    int[] fixed = isMirrored ? problem.last() : problem.first();
    return fixed.length == 0 ? Shop.NO_JOB : fixed[isMirrored ? 0 : fixed.length - 1];
  }

  private static long[] frontOfFixed(Problem problem) {
    return problem.cost().stateAfter(problem.first(), problem.first().length);
  }

  /** Without the setups before the first of them, which depend on the last free job. */
  private static long[] backOfFixed(Problem problem) {
    int[] last = problem.last();
    long[] back = new long[problem.machines()];
    for (int index = last.length - 1; index >= 0; index--) {
      ((Joinable) problem.line())
          .prepend(back, index == 0 ? Shop.NO_JOB : last[index - 1], last[index], back);
    }
    if (last.length > 0) {
      Arrays.setAll(back, machine -> back[machine] - problem.shop().setups(last, 0)[machine]);
    }
    return back;
  }
}
