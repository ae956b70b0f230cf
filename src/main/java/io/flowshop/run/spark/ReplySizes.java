package io.flowshop.run.spark;

import java.util.concurrent.atomic.AtomicLong;

/** What the size of the recent replies means for the waves and for the driver. */
final class ReplySizes {
  private static final int LARGEST_WAVE = 256;

  /** What Spark's scheduler spends on a job and on a task. */
  private static final double JOB_SECONDS = 10e-3;

  private static final double TASK_SECONDS = 0.4e-3;

  /** How fast replies should reach the driver at most. */
  private static final double BYTES_PER_SECOND = 250e6;

  /** The largest of the recent replies: it fades with each smaller one. */
  private final AtomicLong largest = new AtomicLong();

  void add(int bytes) {
    largest.updateAndGet(known -> Math.max(bytes, known - known / 16));
  }

  /**
   * Large waves spread the cost of a job, and small ones go stale less in the queue: the square
   * root of the slots balances the two. Waves stay small until the size of a reply is known, and
   * shrink if replies are large.
   */
  int waveSize(int slots, long waveBytes) {
    long fitting = largest.get() == 0 ? 2 : waveBytes / largest.get();
    int balanced = (int) Math.min(LARGEST_WAVE, Math.max(2, 2 * Math.sqrt(slots)));
    return (int) Math.max(1, Math.min(fitting, balanced));
  }

  double secondsPerTask(int waveSize) {
    return JOB_SECONDS / waveSize + TASK_SECONDS + largest.get() / BYTES_PER_SECOND;
  }
}
