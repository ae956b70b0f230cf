package io.flowshop.solve.bound;

import io.flowshop.solve.tree.Move;

/** As {@link BothEnds}, by job and in exact ticks, which a child holds without the last bits. */
record ExactEnds(long[] front, long[] back, int shift) {
  int survivors(boolean[] placed, long cutoff, long[] children) {
    double excess = 0;
    for (int job = 0; job < placed.length; job++) {
      excess +=
          placed[job] ? 0 : (double) (Math.min(cutoff, back[job]) - Math.min(cutoff, front[job]));
    }
    long[] bounds = excess <= 0 ? front : back;
    int kept = 0;
    for (int job = 0; job < placed.length; job++) {
      if (!placed[job] && bounds[job] < cutoff) {
        children[kept++] = Move.bounded(bounds[job] >> shift, Move.of(job, excess <= 0));
      }
    }
    return kept;
  }
}
