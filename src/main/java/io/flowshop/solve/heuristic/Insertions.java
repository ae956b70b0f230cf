package io.flowshop.solve.heuristic;

import static io.flowshop.solve.heuristic.InsertionLoops.ALL_BITS;
import static io.flowshop.solve.heuristic.InsertionLoops.LANES;

import io.flowshop.line.BlockingLine;
import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.solve.bound.CoarseTimes;
import java.util.Arrays;
import java.util.stream.Stream;

/** The makespans of an order after one run of jobs in each lane has moved to each position. */
final class Insertions {
  static final int LONGEST_RUN = 4;

  /**
   * By the position before which the run is put, and then by lane. It has {@code ALL_BITS} where
   * the order would stay as it is, or lose a fixed end.
   */
  final short[][] makespans;

  private final InsertionLoops loops;
  private final int from;
  private final int to;

  /** By position: the lanes in which its job stays, and the back of the jobs from there on. */
  private final short[][] stays;

  private final short[][] backs;

  /** By job: its offsets, from the front and from the back. */
  private final short[][] offsets;

  private final short[][] mirroredOffsets;

  /** By place in the run: the offsets of each lane's job, by machine and then by lane. */
  private final short[][] runOffsets;

  private final short[] front;
  private final short[] withRun;

  /** Times lose {@code shift} bits, after which every makespan that is tried must fit a short. */
  Insertions(Problem problem, int shift, Kernel kernel) {
    int lookahead = problem.line() instanceof BlockingLine ? 1 : 0;
    loops =
        kernel == Kernel.VECTOR
            ? VectorInsertionLoops.create(lookahead)
            : new InsertionLoops(lookahead);
    CoarseTimes coarse = new CoarseTimes(problem, shift);
    offsets = Arrays.stream(coarse.times).map(Insertions::offsets).toArray(short[][]::new);
    mirroredOffsets =
        Arrays.stream(coarse.mirrored).map(Insertions::offsets).toArray(short[][]::new);
    from = problem.first().length;
    to = problem.jobs() - problem.last().length;
    front = new short[(problem.machines() + 1) * LANES];
    withRun = new short[front.length];
    backs = new short[problem.jobs() + 1][front.length];
    runOffsets = new short[LONGEST_RUN][front.length];
    stays = new short[problem.jobs()][LANES];
    makespans = new short[problem.jobs() + 1][LANES];
    Stream.of(stays, makespans).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, ALL_BITS));
  }

  private static short[] offsets(int[] times) {
    short[] sums = new short[times.length + 1];
    for (int machine = 0; machine < times.length; machine++) {
      sums[machine + 1] = (short) (sums[machine] + times[machine]);
    }
    return sums;
  }

  /** Tries the runs of this length that begin at each lane's position. */
  void evaluate(int[] order, int[] begins, int length) {
    for (int place = 0; place < length; place++) {
      for (int lane = 0; lane < LANES; lane++) {
        stays[begins[lane] + place][lane] = 0;
        short[] own = offsets[order[begins[lane] + place]];
        short[] row = runOffsets[place];
        for (int machine = 0; machine < own.length; machine++) {
          row[machine * LANES + lane] = own[machine];
        }
      }
    }
    for (int position = order.length - 1; position >= from; position--) {
      loops.append(
          backs[position + 1], mirroredOffsets[order[position]], stays[position], backs[position]);
    }
    Arrays.fill(front, (short) 0);
    for (int position = 0; position <= to; position++) {
      for (int place = 0; place < length && position >= from; place++) {
        loops.insert(
            place == 0 ? front : withRun,
            runOffsets[place],
            backs[position],
            withRun,
            makespans[position]);
      }
      if (position < to) {
        loops.append(front, offsets[order[position]], stays[position], front);
      }
    }
    for (int lane = 0; lane < LANES; lane++) {
      makespans[begins[lane] + length][lane] = ALL_BITS;
      for (int position = begins[lane]; position < begins[lane] + length; position++) {
        makespans[position][lane] = ALL_BITS;
        stays[position][lane] = ALL_BITS;
      }
    }
  }
}
