package io.flowshop.search.enumerate;

import io.flowshop.line.Line;
import io.flowshop.line.Shop;

/** Heads for any line: a job is appended to one front at a time, when that is asked for. */
final class PlainHeads extends Heads {
  /** By set, then by arrangement. */
  private final long[][][] fronts;

  private int selectedSet;
  private int selectedJob;

  PlainHeads(Line line, int largestBlock) {
    super(line, largestBlock);
    fronts = new long[1 << largestBlock][][];
  }

  @Override
  void start(long[] front) {
    fronts[0] = new long[][] {front};
  }

  @Override
  void keep(int set, int from, int count) {
    if (fronts[set] == null) {
      fronts[set] = new long[count(set)][line.stateSize()];
    }
    for (int head = 0; head < count; head++) {
      front(head, fronts[set][from + head]);
    }
  }

  @Override
  void select(int set, int job) {
    selectedSet = set;
    selectedJob = job;
  }

  @Override
  void front(int head, long[] front) {
    long[] before = fronts[selectedSet][head];
    if (selectedJob == Shop.NO_JOB) {
      System.arraycopy(before, 0, front, 0, before.length);
    } else {
      line.append(before, lastJob(selectedSet, head), selectedJob, front);
    }
  }
}
