package io.flowshop.solve.bound;

/**
 * Loops with one lane per child of a node, that is, per column of {@link FreeJobs}. Here they are
 * in plain Java.
 */
public class ChildLoops {

  /**
   * The buffered line's bound for each free job at either end: the greatest, over machines, of when
   * the job starts there, plus the free work, plus the other end's time. The back is mirrored.
   */
  public void machineBounds(
      FreeJobs free, int[] front, int[] back, int[] frontBounds, int[] backBounds) {
    int last = front.length - 1;
    for (int column = 0; column < free.count; column++) {
      int frontDone = 0;
      int backDone = 0;
      int frontBound = 0;
      int backBound = 0;
      for (int machine = 0; machine <= last; machine++) {
        int mirror = last - machine;
        int frontStart = Math.max(frontDone, front[machine]);
        int backStart = Math.max(backDone, back[machine]);
        frontBound = Math.max(frontBound, frontStart + free.work[machine] + back[mirror]);
        backBound = Math.max(backBound, backStart + free.work[mirror] + front[mirror]);
        frontDone = frontStart + free.times[machine * free.stride + column];
        backDone = backStart + free.times[mirror * free.stride + column];
      }
      frontBounds[column] = frontBound;
      backBounds[column] = backBound;
    }
  }

  /**
   * For each free job put at one end, from when it would start on each machine: the sum of those
   * starts times their weights, which may overflow, and the greatest start plus the rest after it.
   * Machines count from that end.
   */
  public void weighStarts(
      FreeJobs free,
      boolean front,
      int[] done,
      int[] rests,
      int[] weights,
      int[] sums,
      int[] bounds) {
    for (int column = 0; column < free.count; column++) {
      int jobDone = 0;
      int sum = 0;
      int bound = 0;
      for (int step = 0; step < done.length; step++) {
        int start = Math.max(jobDone, done[step]);
        sum += start * weights[step];
        bound = Math.max(bound, start + rests[step]);
        jobDone =
            start + free.times[(front ? step : done.length - 1 - step) * free.stride + column];
      }
      sums[column] = sum;
      bounds[column] = bound;
    }
  }

  /**
   * In each lane, turns the falling {@code list} into a column of {@code sorted} that lacks the
   * lane's own time on a machine. The list has a zero after its {@code length} entries.
   */
  public void sortedWithoutOwn(FreeJobs free, int machine, int[] list, int length, int[][] sorted) {
    for (int place = 0; place < length; place++) {
      for (int lane = 0; lane < free.count; lane++) {
        sorted[place][lane] =
            list[place] > free.times[machine * free.stride + lane] ? list[place] : list[place + 1];
      }
    }
  }

  /** In each lane, inserts a value into the falling column, which grows to {@code length + 1}. */
  public void insert(int[] values, int[][] sorted, int length, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int carried = values[lane];
      for (int place = 0; place < length; place++) {
        int held = sorted[place][lane];
        sorted[place][lane] = Math.max(held, carried);
        carried = Math.min(held, carried);
      }
      sorted[length][lane] = carried;
    }
  }

  /** Raises the first {@code length} rows of {@code maxima} to those of {@code sorted}. */
  public void raise(int[][] maxima, int[][] sorted, int length, int lanes) {
    for (int place = 0; place < length; place++) {
      for (int lane = 0; lane < lanes; lane++) {
        maxima[place][lane] = Math.max(maxima[place][lane], sorted[place][lane]);
      }
    }
  }
}
