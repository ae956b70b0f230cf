package io.flowshop.solve.heuristic;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.function.LongUnaryOperator;

/** Keeps the distinct candidates of least score, in the order in which they came. */
final class Shortlist {
  /** This many times the width is listed, since some candidates turn out to be alike. */
  private static final double SURPLUS = 1.5;

  /** About what a shortlist takes for each unit of its width. */
  static final int BYTES_PER_WIDTH = 100;

  private final int width;
  private final int listed;
  private final float[] scores;
  private final float[] scratch;
  private final long[] candidates;
  private final LongIntHashMap indexByKey;
  private int size;
  private float threshold;

  Shortlist(int width) {
    this.width = width;
    listed = (int) (SURPLUS * width);
    scores = new float[2 * listed + 64];
    scratch = new float[scores.length];
    candidates = new long[scores.length];
    indexByKey = new LongIntHashMap(listed);
  }

  void clear() {
    size = 0;
    threshold = Float.POSITIVE_INFINITY;
  }

  /** A candidate needs a score below this to be worth adding. */
  float threshold() {
    return threshold;
  }

  void add(float score, long candidate) {
    scores[size] = score;
    candidates[size++] = candidate;
    if (size == scores.length) {
      trim(listed);
    }
  }

  long candidate(int index) {
    return candidates[index];
  }

  /** The index of the candidate of least score. */
  int leader() {
    int leader = 0;
    for (int index = 1; index < size; index++) {
      leader = scores[index] < scores[leader] ? index : leader;
    }
    return leader;
  }

  /** Keeps the best, and of those with one key only one. Returns how many are left. */
  int close(LongUnaryOperator keyOf) {
    int count = trim(listed);
    indexByKey.clear();
    size = 0;
    for (int index = 0; index < count; index++) {
      long key = keyOf.applyAsLong(candidates[index]);
      int place = indexByKey.getOrDefault(key, size);
      if (place == size) {
        indexByKey.put(key, size++);
      } else if (scores[place] <= scores[index]) {
        continue;
      }
      scores[place] = scores[index];
      candidates[place] = candidates[index];
    }
    return trim(width);
  }

  /** Drops all but so many of the best, and returns how many are left. */
  private int trim(int wanted) {
    if (size <= wanted) {
      return size;
    }
    System.arraycopy(scores, 0, scratch, 0, size);
    threshold = select(wanted - 1);
    int tiesWanted = wanted;
    for (int i = 0; i < size; i++) {
      tiesWanted -= scores[i] < threshold ? 1 : 0;
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (scores[i] < threshold || (scores[i] == threshold && tiesWanted-- > 0)) {
        scores[kept] = scores[i];
        candidates[kept++] = candidates[i];
      }
    }
    size = kept;
    return size;
  }

  /** Hoare's selection of the score with this rank. */
  private float select(int rank) {
    int low = 0;
    int high = size - 1;
    while (low < high) {
      float pivot = scratch[rank];
      int up = low;
      int down = high;
      while (up <= down) {
        while (scratch[up] < pivot) {
          up++;
        }
        while (scratch[down] > pivot) {
          down--;
        }
        if (up <= down) {
          float swapped = scratch[up];
          scratch[up++] = scratch[down];
          scratch[down--] = swapped;
        }
      }
      low = down < rank ? up : low;
      high = rank < up ? down : high;
    }
    return scratch[rank];
  }
}
