package io.flowshop.solve.heuristic;

import io.flowshop.line.Lanewise;
import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.objective.Guide;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.util.LaneLoops;
import org.jspecify.annotations.Nullable;

/**
 * Appends a job to each node of a block of the beam, and tells where that leaves the line's clock
 * and when the job is complete. Where the line allows it, each node has a vector lane.
 */
final class Children {
  static final int BLOCK = 128;

  final double[] clocks = new double[BLOCK];
  final long[] completions = new long[BLOCK];

  private final Guide guide;
  private final Line line;
  private final int size;
  private final long[][] states;
  private final int[] previous = new int[BLOCK];
  private final long[] scratch;
  private int count;

  private final @Nullable LaneLoops lanes;
  private final int[][] laneStates;
  private final int[][] laneNext;
  private final int[] laneSums = new int[BLOCK];

  Children(Guide guide, Kernel kernel) {
    this.guide = guide;
    line = guide.line;
    scratch = guide.firstState();
    size = scratch.length;
    states = new long[BLOCK][size];
    boolean fits = line.ceiling() < Integer.MAX_VALUE / line.shop().machines();
    lanes =
        guide.hasLineStates() && line instanceof Lanewise && !line.shop().hasSetups() && fits
            ? kernel.laneLoops(BLOCK)
            : null;
    laneStates = new int[size][BLOCK];
    laneNext = new int[size][BLOCK];
  }

  /** Turns to these nodes, whose states lie one after another. */
  void load(long[] allStates, int[] lastJobs, int from, int nodes) {
    count = nodes;
    for (int node = 0; node < count; node++) {
      previous[node] = lastJobs[from + node];
      if (lanes == null) {
        System.arraycopy(allStates, (from + node) * size, states[node], 0, size);
      } else {
        for (int entry = 0; entry < size; entry++) {
          laneStates[entry][node] = (int) allStates[(from + node) * size + entry];
        }
      }
    }
  }

  /** Nodes for which {@code wanted} is false may get anything. */
  void append(int job, boolean[] wanted) {
    if (lanes != null) {
      appendInLanes(job, lanes);
      return;
    }
    for (int node = 0; node < count; node++) {
      if (wanted[node]) {
        guide.append(states[node], previous[node], job, scratch);
        clocks[node] = guide.clock(scratch);
        completions[node] = line.makespan(scratch);
      }
    }
  }

  private void appendInLanes(int job, LaneLoops loops) {
    int machines = guide.clockWeights.length;
    loops.use(count);
    ((Lanewise) line).append(laneStates, Shop.NO_JOB, job, laneNext, loops);
    for (int entry = 0; entry < machines; entry++) {
      loops.add(
          entry == 0 ? loops.zeros : laneSums,
          guide.clockWeights[entry],
          laneNext[entry],
          laneSums);
    }
    double perMachine = 1.0 / machines;
    for (int node = 0; node < count; node++) {
      clocks[node] = perMachine * laneSums[node];
    }
    if (guide.jobCost.isPresent()) {
      int[] ends = laneNext[machines - 1];
      for (int entry = 0; line.isCumulative() && entry < machines - 1; entry++) {
        loops.add(ends, 1, laneNext[entry], ends);
      }
      for (int node = 0; node < count; node++) {
        completions[node] = ends[node];
      }
    }
  }
}
