package io.flowshop.search.separate;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * M - 1 consecutive jobs. On their own they fill 2 (M - 1) cycles: the left side has a share in the
 * first half of those, and the right side in the second.
 *
 * @param jobs indexes among the free jobs
 * @param leftFloors the longest operation in each of the first cycles, from the outside in
 * @param rightFloors the same for the last cycles
 */
record Separator(int[] jobs, int set, int[] leftFloors, int[] rightFloors) {
  static Separator of(int[] jobs, long[][] times) {
    int length = jobs.length;
    int[] cycles = new int[2 * length];
    int set = 0;
    for (int position = 0; position < length; position++) {
      set |= 1 << jobs[position];
      for (int machine = 0; machine <= length; machine++) {
        cycles[position + machine] =
            Math.max(cycles[position + machine], (int) times[jobs[position]][machine]);
      }
    }
    int[] rightFloors =
        IntStream.range(0, length).map(cycle -> cycles[2 * length - 1 - cycle]).toArray();
    return new Separator(jobs, set, Arrays.copyOf(cycles, length), rightFloors);
  }
}
