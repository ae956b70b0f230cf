package io.flowshop.solve.subsets;

/** Numbers of one width, side by side in longs. None is negative. */
record Fields(int bits, int perWord) {
  static Fields upTo(long most) {
    int perWord = Long.SIZE / Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(most));
    return new Fields(Long.SIZE / perWord, perWord);
  }

  int words(int count) {
    return (count + perWord - 1) / perWord;
  }

  long get(long[] words, int at, int index) {
    return words[at + index / perWord] >>> (index % perWord * bits) & mask();
  }

  /** The field must be zero so far. */
  void set(long[] words, int at, int index, long value) {
    words[at + index / perWord] |= value << (index % perWord * bits);
  }

  /** Reads the first fields into an array of their number. */
  void getAll(long[] words, int at, long[] values) {
    long mask = mask();
    long word = 0;
    for (int index = 0, left = 0, next = at;
        index < values.length;
        index++, left--, word >>>= bits) {
      if (left == 0) {
        word = words[next++];
        left = perWord;
      }
      values[index] = word & mask;
    }
  }

  private long mask() {
    return -1L >>> (Long.SIZE - bits);
  }
}
