package io.flowshop.line;

import io.flowshop.util.LaneLoops;

/**
 * A line that can append one job to many states at once, which all follow one job. Its states must
 * be laid out as those of a {@link ClassicLine}.
 */
public interface Lanewise {
  /**
   * As {@link Line#append}, for states stored by entry and then by lane. The two tables must
   * differ.
   */
  void append(int[][] states, int previous, int job, int[][] next, LaneLoops lanes);
}
