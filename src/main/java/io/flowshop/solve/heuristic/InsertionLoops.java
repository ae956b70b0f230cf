package io.flowshop.solve.heuristic;

/**
 * Finds the makespan of every insertion of many runs of jobs at once, on a bare buffered or
 * blocking line. Each lane takes a run of its own out of one order, and then does as Taillard
 * (1990): it joins each front, the run, and each back. Here the two inner loops are in plain Java.
 *
 * <p>A state has a row of lanes for each machine, with when that is vacated, and then a row of
 * zeros. A job comes as its <em>offsets</em>: when it would reach each machine, and then end, if it
 * started at 0 and never waited. Its <em>delay</em> at a machine is the longest that any machine so
 * far is vacated after that, so one machine's step waits for the last one's by a single maximum.
 */
class InsertionLoops {
  /** It is the same for every processor, so that they all find the same orders. */
  static final int LANES = 32;

  /** Marks the lanes in which a job stays. It is also more than any makespan. */
  static final short ALL_BITS = Short.MAX_VALUE;

  /** 1 if a job leaves a machine only when the next is vacated, and otherwise 0. */
  final int lookahead;

  InsertionLoops(int lookahead) {
    this.lookahead = lookahead;
  }

  /**
   * Appends a job in the lanes where {@code stays} has all bits, and copies those where it is 0.
   */
  void append(short[] state, short[] offsets, short[] stays, short[] next) {
    for (int lane = 0; lane < LANES; lane++) {
      int delay = state[lane];
      for (int machine = 0; machine < offsets.length - 1; machine++) {
        int cell = machine * LANES + lane;
        delay = Math.max(delay, state[cell + lookahead * LANES] - offsets[machine + lookahead]);
        // A job can only delay a machine, so the lesser is the old time wherever that is unmasked.
        next[cell] = (short) Math.min(delay + offsets[machine + 1], state[cell] | stays[lane]);
      }
    }
  }

  /** Appends each lane's own job, and joins the result to a back, whose machines are mirrored. */
  void insert(short[] state, short[] offsets, short[] back, short[] next, short[] makespans) {
    int machines = state.length / LANES - 1;
    for (int lane = 0; lane < LANES; lane++) {
      int delay = state[lane];
      int makespan = 0;
      for (int machine = 0; machine < machines; machine++) {
        int cell = machine * LANES + lane;
        delay =
            Math.max(delay, state[cell + lookahead * LANES] - offsets[cell + lookahead * LANES]);
        next[cell] = (short) (delay + offsets[cell + LANES]);
        makespan = Math.max(makespan, next[cell] + back[(machines - 1 - machine) * LANES + lane]);
      }
      makespans[lane] = (short) makespan;
    }
  }
}
