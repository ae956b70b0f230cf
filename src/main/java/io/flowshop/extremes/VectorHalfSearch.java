package io.flowshop.extremes;

import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;

import java.util.function.BooleanSupplier;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The search's two loops on the Vector API. Lanes that are not asked for get values all the same.
 */
final class VectorHalfSearch extends HalfSearch {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > LANES
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;

  private static final VectorSpecies<Short> SHORTS =
      ShortVector.SPECIES_PREFERRED.length() < LANES
          ? ShortVector.SPECIES_128
          : ShortVector.SPECIES_256;

  /** By lane: its least rises, for the rest in hand. */
  private final short[] leastAfter = new short[LANES];

  private VectorHalfSearch(PathSide side, Openings openings, BooleanSupplier isStopped) {
    super(side, openings, isStopped);
  }

  static HalfSearch create(PathSide side, Openings openings, BooleanSupplier isStopped) {
    return new VectorHalfSearch(side, openings, isStopped);
  }

  @Override
  void tabulate() {
    for (int rest : restsBySize) {
      short[] rise = rises[side.length - Integer.bitCount(rest)];
      for (int from = 0; from < LANES; from += SHORTS.length()) {
        ShortVector least = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
        for (int lanes = rest; lanes != 0; lanes &= lanes - 1) {
          int next = Integer.numberOfTrailingZeros(lanes);
          ShortVector afterNext = ShortVector.broadcast(SHORTS, leastRest[rest * LANES + next]);
          least =
              least.min(ShortVector.fromArray(SHORTS, rise, next * LANES + from).add(afterNext));
        }
        least.intoArray(leastAfter, from);
      }
      for (int placed = allLanes ^ rest; placed != 0; placed &= placed - 1) {
        int last = Integer.numberOfTrailingZeros(placed);
        leastRest[(rest | 1 << last) * LANES + last] = leastAfter[last];
      }
    }
  }

  @Override
  void branch(int placed, int last, int rest) {
    int[] state = states[placed];
    int[] next = states[placed + 1];
    int[] weights = side.weights[placed + 1];
    int[] setup = setups[last];
    int lastMachine = side.machines - 1;
    for (int lanes = rest; lanes != 0; ) {
      // Deep in the search, the lanes that are left often fit one vector.
      int from = Math.min(Integer.numberOfTrailingZeros(lanes), LANES - INTS.length());
      lanes &= -1 << from + INTS.length();
      IntVector begin = fromArray(INTS, setup, from).add(broadcast(INTS, state[last]));
      IntVector score = IntVector.zero(INTS);
      for (int machine = 0; machine < lastMachine; machine++) {
        int at = machine * LANES;
        IntVector done = begin.add(fromArray(INTS, times, at + from));
        begin =
            done.max(
                fromArray(INTS, setup, at + LANES + from)
                    .add(broadcast(INTS, state[at + LANES + last])));
        (isBlocking ? begin : done).intoArray(next, at + from);
        score = score.add(fromArray(INTS, next, at + from).mul(broadcast(INTS, weights[machine])));
      }
      IntVector done = begin.add(fromArray(INTS, times, lastMachine * LANES + from));
      done.intoArray(next, lastMachine * LANES + from);
      score
          .add(done.mul(broadcast(INTS, weights[lastMachine])))
          .intoArray(scores[placed + 1], from);
    }
  }
}
