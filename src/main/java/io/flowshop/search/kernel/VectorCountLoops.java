package io.flowshop.search.kernel;

import static jdk.incubator.vector.IntVector.fromArray;

import io.flowshop.objective.Penalty;
import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The loops on the Vector API. Only {@link Kernel} refers to it, once it has found the module. */
final class VectorCountLoops extends CountLoops {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final int STEP = DOUBLES.length();

  /** Eight independent sums hide the latency of an addition. */
  private static final int TILE = 8 * STEP;

  /** A vector that is read from {@code SLACK - n} has all bits set in its first n lanes alone. */
  private static final int[] FIRST_LANES =
      IntStream.range(0, 2 * SLACK).map(i -> i < SLACK ? -1 : 0).toArray();

  /** The left side's counts that are not zero, and where they stand. */
  private double[] weights = new double[0];

  private int[] places = new int[0];
  private double[] padded = new double[0];

  static int bits() {
    // SLACK allows for 512 bits, which are the widest vectors in use.
    return INTS.length() <= SLACK ? ShortVector.SPECIES_PREFERRED.vectorBitSize() : 0;
  }

  static CountLoops create() {
    return new VectorCountLoops();
  }

  static CostTable costTable(int rows, Penalty penalty, long ceiling) {
    return switch (BackTable.bitsFor(ceiling)) {
      case Short.SIZE -> new ShortCostTable(rows, penalty, ceiling);
      case Integer.SIZE -> new IntCostTable(rows, penalty, ceiling);
      default -> new LongCostTable(rows, penalty, ceiling);
    };
  }

  static BackTable backTable(int machines, int capacity, long ceiling) {
    return switch (BackTable.bitsFor(ceiling)) {
      case Short.SIZE -> new ShortBackTable(machines, capacity);
      case Integer.SIZE -> new IntBackTable(machines, capacity);
      default -> new LongBackTable(machines, capacity);
    };
  }

  @Override
  public void sumOfMaxima(int[][] rows, int[] floors, int[] sums, int count) {
    for (int column = 0; column < count; column += INTS.length()) {
      IntVector.zero(INTS).intoArray(sums, column);
    }
    for (int row = 0; row < rows.length; row++) {
      int[] entries = rows[row];
      IntVector floor = IntVector.broadcast(INTS, floors[row]);
      for (int column = 0; column < count; column += INTS.length()) {
        fromArray(INTS, entries, column)
            .max(floor)
            .add(fromArray(INTS, sums, column))
            .intoArray(sums, column);
      }
    }
  }

  @Override
  public int leastSum(int[] a, int[] b, int count) {
    IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    for (int i = 0; i < count; i += INTS.length()) {
      least = least.min(fromArray(INTS, a, i).add(fromArray(INTS, b, i)));
    }
    return least.reduceLanes(VectorOperators.MIN);
  }

  @Override
  public int greatestSum(int[] a, int[] b, int count) {
    IntVector greatest = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    for (int i = 0; i < count; i += INTS.length()) {
      greatest = greatest.max(fromArray(INTS, a, i).add(fromArray(INTS, b, i)));
    }
    return greatest.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public int greatest(int[] entries, int count) {
    IntVector greatest = IntVector.zero(INTS);
    for (int i = 0; i < count; i += INTS.length()) {
      greatest = greatest.max(fromArray(INTS, entries, i));
    }
    return greatest.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public int countPositive(int[] entries, int count) {
    IntVector positive = IntVector.zero(INTS);
    for (int i = 0; i < count; i += INTS.length()) {
      positive = positive.add(fromArray(INTS, entries, i).min(1));
    }
    return positive.reduceLanes(VectorOperators.ADD);
  }

  @Override
  public void add(int[] entries, int from, int count, int[] sums, int at) {
    if (count == 1) {
      sums[at] += entries[from];
      return;
    }
    int whole = INTS.loopBound(count - 1);
    for (int i = 0; i < whole; i += INTS.length()) {
      fromArray(INTS, entries, from + i).add(fromArray(INTS, sums, at + i)).intoArray(sums, at + i);
    }
    fromArray(INTS, entries, from + whole)
        .and(fromArray(INTS, FIRST_LANES, SLACK - (count - whole)))
        .add(fromArray(INTS, sums, at + whole))
        .intoArray(sums, at + whole);
  }

  @Override
  public void pack(int[] entries, int from, int count, int shift, int[] words, int at) {
    for (int i = 0; i < count; i += INTS.length()) {
      fromArray(INTS, entries, from + i)
          .lanewise(VectorOperators.LSHL, shift)
          .or(fromArray(INTS, words, at + i))
          .intoArray(words, at + i);
    }
  }

  @Override
  public void addField(int[] words, int from, int count, int shift, int mask, int[] sums, int at) {
    for (int i = 0; i < count; i += INTS.length()) {
      fromArray(INTS, words, from + i)
          .lanewise(VectorOperators.LSHR, shift)
          .and(mask)
          .add(fromArray(INTS, sums, at + i))
          .intoArray(sums, at + i);
    }
  }

  @Override
  public void convolve(Bins left, Bins right, double[] sums) {
    int leftWidth = left.width();
    int rightWidth = right.width();
    if (padded.length < leftWidth + rightWidth + 2 * TILE) {
      padded = new double[2 * (leftWidth + rightWidth + TILE)];
      weights = new double[padded.length];
      places = new int[padded.length];
    }
    int count = 0;
    for (int i = 0; i < leftWidth; i++) {
      int weight = left.counts[left.least() + i];
      weights[count] = weight;
      places[count] = i;
      count += Integer.signum(weight);
    }
    // Zeros on both sides let a tile hang over either end of the right side's counts.
    for (int j = 0; j < rightWidth; j++) {
      padded[TILE + j] = right.counts[right.least() + j];
    }
    Arrays.fill(padded, TILE + rightWidth, 2 * TILE + rightWidth, 0);
    for (int tile = 0, first = 0, end = 0; tile < leftWidth + rightWidth - 1; tile += TILE) {
      while (first < count && places[first] <= tile - rightWidth) {
        first++;
      }
      while (end < count && places[end] < tile + TILE) {
        end++;
      }
      addTile(tile, first, end, sums, left.least() + right.least() + tile);
    }
  }

  /** The sums of one tile stay in registers while the weights that reach it go by. */
  private void addTile(int tile, int firstWeight, int endWeight, double[] sums, int at) {
    DoubleVector sum0 = DoubleVector.fromArray(DOUBLES, sums, at);
    DoubleVector sum1 = DoubleVector.fromArray(DOUBLES, sums, at + STEP);
    DoubleVector sum2 = DoubleVector.fromArray(DOUBLES, sums, at + 2 * STEP);
    DoubleVector sum3 = DoubleVector.fromArray(DOUBLES, sums, at + 3 * STEP);
    DoubleVector sum4 = DoubleVector.fromArray(DOUBLES, sums, at + 4 * STEP);
    DoubleVector sum5 = DoubleVector.fromArray(DOUBLES, sums, at + 5 * STEP);
    DoubleVector sum6 = DoubleVector.fromArray(DOUBLES, sums, at + 6 * STEP);
    DoubleVector sum7 = DoubleVector.fromArray(DOUBLES, sums, at + 7 * STEP);
    for (int i = firstWeight; i < endWeight; i++) {
      DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[i]);
      int j = TILE + tile - places[i];
      sum0 = DoubleVector.fromArray(DOUBLES, padded, j).mul(weight).add(sum0);
      sum1 = DoubleVector.fromArray(DOUBLES, padded, j + STEP).mul(weight).add(sum1);
      sum2 = DoubleVector.fromArray(DOUBLES, padded, j + 2 * STEP).mul(weight).add(sum2);
      sum3 = DoubleVector.fromArray(DOUBLES, padded, j + 3 * STEP).mul(weight).add(sum3);
      sum4 = DoubleVector.fromArray(DOUBLES, padded, j + 4 * STEP).mul(weight).add(sum4);
      sum5 = DoubleVector.fromArray(DOUBLES, padded, j + 5 * STEP).mul(weight).add(sum5);
      sum6 = DoubleVector.fromArray(DOUBLES, padded, j + 6 * STEP).mul(weight).add(sum6);
      sum7 = DoubleVector.fromArray(DOUBLES, padded, j + 7 * STEP).mul(weight).add(sum7);
    }
    sum0.intoArray(sums, at);
    sum1.intoArray(sums, at + STEP);
    sum2.intoArray(sums, at + 2 * STEP);
    sum3.intoArray(sums, at + 3 * STEP);
    sum4.intoArray(sums, at + 4 * STEP);
    sum5.intoArray(sums, at + 5 * STEP);
    sum6.intoArray(sums, at + 6 * STEP);
    sum7.intoArray(sums, at + 7 * STEP);
  }
}
