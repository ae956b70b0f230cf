package io.flowshop.solve;

/**
 * Chooses ever greater widths. A beam cannot hand back, so each is made narrow enough to end in
 * time.
 */
final class BeamWidths {
  private static final int WIDEST = 1 << 22;

  private final int jobs;
  private final double growth;
  private double width = 4;

  /** Unknown, and so zero, until a beam has come back. */
  private double secondsPerWidth;

  private long mostNodes;

  BeamWidths(int jobs, double growth) {
    this.jobs = jobs;
    this.growth = growth;
  }

  /** A beam that ended within the shortest slice would only leave its slot idle. */
  int next(Activity.Situation now) {
    double filling =
        secondsPerWidth > 0 ? Math.min(WIDEST, now.shortestSlice() / secondsPerWidth) : 0;
    return (int)
        Math.max(1, Math.min(Math.max(width, filling), 0.8 * now.secondsLeft() / secondsPerWidth));
  }

  double seconds(int beamWidth, double slice) {
    return Math.max(beamWidth * secondsPerWidth, slice / 10);
  }

  void accept(int beamWidth, long nodes, double seconds) {
    // A beam that dies out early is cheap; the next one may not be.
    if (2 * nodes >= mostNodes) {
      mostNodes = Math.max(mostNodes, nodes);
      secondsPerWidth = seconds * jobs / Math.max(1, nodes);
    }
    width = Math.min(WIDEST, Math.max(width, beamWidth * growth + 1));
  }
}
