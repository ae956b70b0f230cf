package io.flowshop.solve.heuristic;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** The insertion loops on the Vector API. */
final class VectorInsertionLoops extends InsertionLoops {
  private static final VectorSpecies<Short> SHORTS =
      ShortVector.SPECIES_PREFERRED.length() > LANES
          ? ShortVector.SPECIES_512
          : ShortVector.SPECIES_PREFERRED;

  private VectorInsertionLoops(int lookahead) {
    super(lookahead);
  }

  static InsertionLoops create(int lookahead) {
    return new VectorInsertionLoops(lookahead);
  }

  @Override
  void append(short[] state, short[] offsets, short[] stays, short[] next) {
    for (int lane = 0; lane < LANES; lane += SHORTS.length()) {
      ShortVector staying = fromArray(SHORTS, stays, lane);
      ShortVector delay = fromArray(SHORTS, state, lane);
      for (int machine = 0; machine < offsets.length - 1; machine++) {
        int cell = machine * LANES + lane;
        ShortVector vacated = fromArray(SHORTS, state, cell + lookahead * LANES);
        delay = delay.max(vacated.sub(broadcast(SHORTS, offsets[machine + lookahead])));
        delay
            .add(broadcast(SHORTS, offsets[machine + 1]))
            .min(fromArray(SHORTS, state, cell).or(staying))
            .intoArray(next, cell);
      }
    }
  }

  @Override
  void insert(short[] state, short[] offsets, short[] back, short[] next, short[] makespans) {
    int machines = state.length / LANES - 1;
    for (int lane = 0; lane < LANES; lane += SHORTS.length()) {
      ShortVector delay = fromArray(SHORTS, state, lane);
      ShortVector makespan = ShortVector.zero(SHORTS);
      for (int machine = 0; machine < machines; machine++) {
        int cell = machine * LANES + lane;
        ShortVector vacated = fromArray(SHORTS, state, cell + lookahead * LANES);
        delay = delay.max(vacated.sub(fromArray(SHORTS, offsets, cell + lookahead * LANES)));
        ShortVector leaves = delay.add(fromArray(SHORTS, offsets, cell + LANES));
        leaves.intoArray(next, cell);
        makespan =
            makespan.max(
                leaves.add(fromArray(SHORTS, back, (machines - 1 - machine) * LANES + lane)));
      }
      makespan.intoArray(makespans, lane);
    }
  }
}
