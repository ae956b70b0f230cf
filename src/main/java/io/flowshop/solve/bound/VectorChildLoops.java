package io.flowshop.solve.bound;

import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The child loops on the Vector API. */
final class VectorChildLoops extends ChildLoops {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;

  static ChildLoops create() {
    return new VectorChildLoops();
  }

  @Override
  public void machineBounds(
      FreeJobs free, int[] front, int[] back, int[] frontBounds, int[] backBounds) {
    for (int column = 0; column < free.count; column += INTS.length()) {
      machineBounds(free, column, front, back, frontBounds, backBounds);
    }
  }

  /** Both ends go through one loop, so that their chains of dependent steps overlap. */
  private static void machineBounds(
      FreeJobs free, int column, int[] front, int[] back, int[] frontBounds, int[] backBounds) {
    int last = front.length - 1;
    IntVector frontDone = IntVector.zero(INTS);
    IntVector backDone = frontDone;
    IntVector frontBound = frontDone;
    IntVector backBound = frontDone;
    for (int machine = 0; machine <= last; machine++) {
      int mirror = last - machine;
      IntVector frontStart = frontDone.max(broadcast(INTS, front[machine]));
      IntVector backStart = backDone.max(broadcast(INTS, back[machine]));
      frontBound =
          frontBound.max(frontStart.add(broadcast(INTS, free.work[machine] + back[mirror])));
      backBound = backBound.max(backStart.add(broadcast(INTS, free.work[mirror] + front[mirror])));
      frontDone = frontStart.add(fromArray(INTS, free.times, machine * free.stride + column));
      backDone = backStart.add(fromArray(INTS, free.times, mirror * free.stride + column));
    }
    frontBound.intoArray(frontBounds, column);
    backBound.intoArray(backBounds, column);
  }

  @Override
  public void weighStarts(
      FreeJobs free,
      boolean front,
      int[] done,
      int[] rests,
      int[] weights,
      int[] sums,
      int[] bounds) {
    int firstRow = front ? 0 : (done.length - 1) * free.stride;
    int rowStep = front ? free.stride : -free.stride;
    for (int column = 0; column < free.count; column += INTS.length()) {
      IntVector jobDone = IntVector.zero(INTS);
      IntVector sum = jobDone;
      IntVector bound = jobDone;
      for (int step = 0, cell = firstRow + column; step < done.length; step++, cell += rowStep) {
        IntVector start = jobDone.max(broadcast(INTS, done[step]));
        sum = sum.add(start.mul(broadcast(INTS, weights[step])));
        bound = bound.max(start.add(broadcast(INTS, rests[step])));
        jobDone = start.add(fromArray(INTS, free.times, cell));
      }
      sum.intoArray(sums, column);
      bound.intoArray(bounds, column);
    }
  }

  @Override
  public void sortedWithoutOwn(FreeJobs free, int machine, int[] list, int length, int[][] sorted) {
    for (int lane = 0; lane < free.count; lane += INTS.length()) {
      IntVector own = fromArray(INTS, free.times, machine * free.stride + lane);
      for (int place = 0; place < length; place++) {
        IntVector here = broadcast(INTS, list[place]);
        broadcast(INTS, list[place + 1]).blend(here, own.lt(here)).intoArray(sorted[place], lane);
      }
    }
  }

  @Override
  public void insert(int[] values, int[][] sorted, int length, int lanes) {
    for (int lane = 0; lane < lanes; lane += INTS.length()) {
      IntVector carried = fromArray(INTS, values, lane);
      for (int place = 0; place < length; place++) {
        IntVector held = fromArray(INTS, sorted[place], lane);
        held.max(carried).intoArray(sorted[place], lane);
        carried = held.min(carried);
      }
      carried.intoArray(sorted[length], lane);
    }
  }

  @Override
  public void raise(int[][] maxima, int[][] sorted, int length, int lanes) {
    for (int lane = 0; lane < lanes; lane += INTS.length()) {
      for (int place = 0; place < length; place++) {
        fromArray(INTS, maxima[place], lane)
            .max(fromArray(INTS, sorted[place], lane))
            .intoArray(maxima[place], lane);
      }
    }
  }
}
