package io.flowshop.search.kernel;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The table in vector lanes of the type {@code short}. The build derives the wider ones from it.
 */
final class ShortBackTable extends BackTable {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;

  final short[][] table;
  private final short[] values;

  ShortBackTable(int machines, int capacity) {
    super(machines, SPECIES.length());
    values = new short[roundUp(capacity, SPECIES.length())];
    table = new short[rows][values.length];
  }

  @Override
  public void set(int row, int lane, long entry) {
    table[row][lane] = (short) entry;
  }

  @Override
  public long value(int lane) {
    return values[lane];
  }

  @Override
  public void sumOfMaxima(long[] front) {
    addMaxima(table[0], (short) front[0], front, 1);
    for (int row = 1 + ROWS_PER_PASS; row < rows; row += ROWS_PER_PASS) {
      addMaxima(values, (short) 0, front, row);
    }
  }

  private void addMaxima(short[] sums, short offset, long[] front, int row) {
    short[] backs0 = table[row];
    short[] backs1 = table[row + 1];
    short[] backs2 = table[row + 2];
    short[] backs3 = table[row + 3];
    ShortVector front0 = broadcast(SPECIES, (short) front[row]);
    ShortVector front1 = broadcast(SPECIES, (short) front[row + 1]);
    ShortVector front2 = broadcast(SPECIES, (short) front[row + 2]);
    ShortVector front3 = broadcast(SPECIES, (short) front[row + 3]);
    ShortVector offsets = broadcast(SPECIES, offset);
    ShortVector low = broadcast(SPECIES, Short.MAX_VALUE);
    ShortVector high = broadcast(SPECIES, (short) 0);
    for (int lane = 0; lane < paddedSize; lane += SPECIES.length()) {
      ShortVector sum =
          fromArray(SPECIES, sums, lane)
              .add(offsets)
              .add(fromArray(SPECIES, backs0, lane).max(front0))
              .add(fromArray(SPECIES, backs1, lane).max(front1))
              .add(fromArray(SPECIES, backs2, lane).max(front2))
              .add(fromArray(SPECIES, backs3, lane).max(front3));
      sum.intoArray(values, lane);
      low = low.min(sum);
      high = high.max(sum);
    }
    least = low.reduceLanes(VectorOperators.MIN);
    greatest = high.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public void maxOfSums(long[] front) {
    raiseToSums(table[0], (short) front[0], front, 1);
    for (int row = 1 + ROWS_PER_PASS; row < rows; row += ROWS_PER_PASS) {
      raiseToSums(values, (short) 0, front, row);
    }
  }

  private void raiseToSums(short[] maxima, short offset, long[] front, int row) {
    short[] backs0 = table[row];
    short[] backs1 = table[row + 1];
    short[] backs2 = table[row + 2];
    short[] backs3 = table[row + 3];
    ShortVector front0 = broadcast(SPECIES, (short) front[row]);
    ShortVector front1 = broadcast(SPECIES, (short) front[row + 1]);
    ShortVector front2 = broadcast(SPECIES, (short) front[row + 2]);
    ShortVector front3 = broadcast(SPECIES, (short) front[row + 3]);
    ShortVector offsets = broadcast(SPECIES, offset);
    ShortVector low = broadcast(SPECIES, Short.MAX_VALUE);
    ShortVector high = broadcast(SPECIES, (short) 0);
    for (int lane = 0; lane < paddedSize; lane += SPECIES.length()) {
      ShortVector maximum =
          fromArray(SPECIES, maxima, lane)
              .add(offsets)
              .max(fromArray(SPECIES, backs0, lane).add(front0))
              .max(fromArray(SPECIES, backs1, lane).add(front1))
              .max(fromArray(SPECIES, backs2, lane).add(front2))
              .max(fromArray(SPECIES, backs3, lane).add(front3));
      maximum.intoArray(values, lane);
      low = low.min(maximum);
      high = high.max(maximum);
    }
    least = low.reduceLanes(VectorOperators.MIN);
    greatest = high.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public void subtract(BackTable other) {
    short[] subtrahends = ((ShortBackTable) other).values;
    ShortVector low = broadcast(SPECIES, Short.MAX_VALUE);
    ShortVector high = broadcast(SPECIES, Short.MIN_VALUE);
    for (int lane = 0; lane < paddedSize; lane += SPECIES.length()) {
      ShortVector difference =
          fromArray(SPECIES, values, lane).sub(fromArray(SPECIES, subtrahends, lane));
      difference.intoArray(values, lane);
      low = low.min(difference);
      high = high.max(difference);
    }
    least = low.reduceLanes(VectorOperators.MIN);
    greatest = high.reduceLanes(VectorOperators.MAX);
  }

  @Override
  int countPadded(long value) {
    ShortVector wanted = broadcast(SPECIES, (short) value);
    int count = 0;
    for (int lane = 0; lane < paddedSize; lane += SPECIES.length()) {
      count += fromArray(SPECIES, values, lane).eq(wanted).trueCount();
    }
    return count;
  }

  @Override
  void repeatFirstLane() {

    for (short[] row : table) {
      Arrays.fill(row, size, paddedSize, row[0]);
    }
  }
}
