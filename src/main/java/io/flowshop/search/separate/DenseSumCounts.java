package io.flowshop.search.separate;

import io.flowshop.search.kernel.CountLoops;

/**
 * One count per sum: for few machines, where a class has many orders. Memory is what limits the
 * split method, and counts are small, so several classes share each word, in a bit field each.
 *
 * @param firstWords by class, where its counts start
 * @param widths by class, how many counts it has
 */
record DenseSumCounts(int[] words, int[] firstWords, int[] widths, int fieldBits)
    implements SumCounts {
  static DenseSumCounts of(int[] counts, int[] starts, CountLoops loops) {
    int classes = starts.length - 1;
    int greatest = loops.greatest(counts, starts[classes] - CountLoops.SLACK);
    int fieldBits = Integer.SIZE - Integer.numberOfLeadingZeros(greatest);
    int fields = Integer.SIZE / fieldBits;

    int[] firstWords = new int[classes];
    int[] widths = new int[classes];
    int end = 0;
    for (int index = 0; index < classes; index++) {
      firstWords[index] = index % fields == 0 ? end : firstWords[index - 1];
      widths[index] = starts[index + 1] - starts[index] - CountLoops.SLACK;
      // A loop reads on to the end of its last vector, and must find zeros there.
      int padded = (widths[index] + CountLoops.SLACK - 1) / CountLoops.SLACK * CountLoops.SLACK;
      end = Math.max(end, firstWords[index] + padded);
    }
    int[] words = new int[end];
    for (int index = 0; index < classes; index++) {
      int shift = index % fields * fieldBits;
      loops.pack(counts, starts[index], widths[index], shift, words, firstWords[index]);
    }
    return new DenseSumCounts(words, firstWords, widths, fieldBits);
  }

  @Override
  public void addAll(int[] bins, int[] at, CountLoops loops) {
    int mask = -1 >>> (Integer.SIZE - fieldBits);
    int shift = 0;
    for (int index = 0; index < widths.length; index++) {
      loops.addField(words, firstWords[index], widths[index], shift, mask, bins, at[index]);
      shift = shift + 2 * fieldBits <= Integer.SIZE ? shift + fieldBits : 0;
    }
  }

  @Override
  public long bytes() {
    return (long) Integer.BYTES * (words.length + 2L * widths.length);
  }
}
