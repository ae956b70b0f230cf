package io.flowshop.search.kernel;

import static jdk.incubator.vector.IntVector.fromArray;

import io.flowshop.util.LaneLoops;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The lane loops on the Vector API. Lanes past those in use get values that nobody reads. */
final class VectorLaneLoops extends LaneLoops {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;

  private VectorLaneLoops(int capacity) {
    super(capacity);
  }

  static LaneLoops create(int capacity) {
    return new VectorLaneLoops(capacity);
  }

  @Override
  public void max(int[] a, long x, int[] b, long y, int[] out) {
    IntVector first = IntVector.broadcast(INTS, (int) x);
    IntVector second = IntVector.broadcast(INTS, (int) y);
    for (int lane = 0; lane < count; lane += INTS.length()) {
      fromArray(INTS, a, lane)
          .add(first)
          .max(fromArray(INTS, b, lane).add(second))
          .intoArray(out, lane);
    }
  }

  @Override
  public void add(int[] a, int factor, int[] b, int[] out) {
    IntVector factors = IntVector.broadcast(INTS, factor);
    for (int lane = 0; lane < count; lane += INTS.length()) {
      fromArray(INTS, b, lane).mul(factors).add(fromArray(INTS, a, lane)).intoArray(out, lane);
    }
  }
}
