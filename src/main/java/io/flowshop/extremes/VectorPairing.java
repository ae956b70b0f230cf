package io.flowshop.extremes;

import static io.flowshop.extremes.Arrangements.LANES;
import static io.flowshop.extremes.Arrangements.OWN_CYCLES;
import static io.flowshop.extremes.Arrangements.SHARED_CYCLES;
import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** The pairing's sums on the Vector API. */
final class VectorPairing extends Pairing {
  private static final VectorSpecies<Short> SPECIES =
      ShortVector.SPECIES_PREFERRED.length() < LANES
          ? ShortVector.SPECIES_128
          : ShortVector.SPECIES_256;

  private VectorPairing(int machines) {
    super(machines);
  }

  static Pairing create(int machines) {
    return new VectorPairing(machines);
  }

  @Override
  boolean sumUp(short[] fronts, int front, short[] backs, int chunk, int limit) {
    boolean any = false;
    for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
      ShortVector sum =
          fromArray(SPECIES, backs, chunk + OWN_CYCLES + lane)
              .add(broadcast(SPECIES, fronts[front + OWN_CYCLES]));
      for (int row = SHARED_CYCLES; row < chunkLength; row += LANES) {
        sum =
            sum.add(
                fromArray(SPECIES, backs, chunk + row + lane)
                    .max(broadcast(SPECIES, fronts[front + row])));
      }
      sum.intoArray(sums, lane);
      any |= sum.lt(broadcast(SPECIES, (short) (limit + 1))).anyTrue();
    }
    return any;
  }
}
