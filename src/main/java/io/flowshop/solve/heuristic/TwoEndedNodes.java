package io.flowshop.solve.heuristic;

import io.flowshop.solve.bound.CoarseTimes;
import io.flowshop.solve.tree.SeenStates;

/**
 * The nodes of one level of a {@link BidirectionalBeam}. An array has each node's entries one after
 * another. Arrays by end have the front first; the back's machines are mirrored.
 */
final class TwoEndedNodes {
  /** By end: when each machine is vacated, and its work on the jobs that the beam put there. */
  final int[][] done;

  final int[][] work;

  /** Of the beam's jobs: their hash, the sum of their credits, and the latest of them. */
  final long[] setHashes;

  final int[] credit;
  final int[] lastJobs;
  int count = 1;

  /** The node of least score. */
  int leader;

  private final boolean blocks;
  private final int machines;
  private final int words;

  /** The beam's jobs, as bits. */
  private final int[] placed;

  TwoEndedNodes(CoarseTimes coarse, boolean blocks, int width) {
    this.blocks = blocks;
    machines = coarse.machines;
    words = SeenStates.setLength(coarse.jobs);
    done = new int[2][width * machines];
    work = new int[2][width * machines];
    placed = new int[width * words];
    setHashes = new long[width];
    credit = new int[width];
    lastJobs = new int[width];
  }

  static long bytesPerNode(CoarseTimes coarse) {
    return Integer.BYTES * (4L * coarse.machines + SeenStates.setLength(coarse.jobs) + 4);
  }

  boolean has(int node, int job) {
    return (placed[node * words + job / Integer.SIZE] >>> job & 1) != 0;
  }

  boolean allHave(int job) {
    int node = 0;
    while (node < count && has(node, job)) {
      node++;
    }
    return node == count;
  }

  /** Makes a node of a parent's ends, with one more job at one of them. */
  void extend(TwoEndedNodes parents, int parent, int end, int job, int[] times, int node) {
    int at = node * machines;
    for (int side = 0; side < 2; side++) {
      System.arraycopy(parents.done[side], parent * machines, done[side], at, machines);
      System.arraycopy(parents.work[side], parent * machines, work[side], at, machines);
    }
    append(node, end, times);
    int[] near = work[end];
    for (int step = 0; step < times.length; step++) {
      near[at + step] += times[step];
    }
    System.arraycopy(parents.placed, parent * words, placed, node * words, words);
    placed[node * words + job / Integer.SIZE] |= 1 << job;
    lastJobs[node] = job;
  }

  /** Moves an end on by a job with these times. */
  void append(int node, int end, int[] times) {
    int[] near = done[end];
    int at = node * machines;
    int jobDone = 0;
    for (int step = 0; step < times.length; step++) {
      int start = Math.max(jobDone, near[at + step]);
      if (blocks && step > 0) {
        near[at + step - 1] = start;
      }
      jobDone = start + times[step];
      near[at + step] = jobDone;
    }
  }

  /** The node of least makespan, once no job is free. */
  int quickest() {
    int quickest = 0;
    int least = Integer.MAX_VALUE;
    for (int node = 0, at = 0; node < count; node++, at += machines) {
      int time = 0;
      for (int step = 0; step < machines; step++) {
        time = Math.max(time, done[0][at + step] + done[1][at + machines - 1 - step]);
      }
      if (time < least) {
        least = time;
        quickest = node;
      }
    }
    return quickest;
  }
}
