package io.flowshop.search.kernel;

/**
 * A table of backs, one per lane, and the value that each gives when joined with a front.
 *
 * <p>The Vector API compiles to single instructions only where the lane type is a constant, so each
 * width has a class of its own. The build makes the wider two from {@link ShortBackTable}.
 */
public abstract sealed class BackTable extends LaneValues
    permits ShortBackTable, IntBackTable, LongBackTable, ScalarBackTable {
  /** A pass over the lanes takes this many rows, whose front values then stay in registers. */
  static final int ROWS_PER_PASS = 4;

  final int rows;
  private final int width;

  /** The size, rounded up to whole vectors. The spare lanes repeat lane 0. */
  int paddedSize;

  BackTable(int machines, int width) {
    this.rows = rowsFor(machines);
    this.width = width;
  }

  /**
   * The first row and whole passes after it. Spare rows hold zeros, which change neither join. A
   * front needs as many entries.
   */
  public static int rowsFor(int machines) {
    return 1 + roundUp(Math.max(1, machines - 1), ROWS_PER_PASS);
  }

  static int bitsFor(long ceiling) {
    if (ceiling <= Short.MAX_VALUE) {
      return Short.SIZE;
    }
    return ceiling <= Integer.MAX_VALUE ? Integer.SIZE : Long.SIZE;
  }

  static int roundUp(int count, int multiple) {
    return (count + multiple - 1) / multiple * multiple;
  }

  /** Ends the filling of the table, which has the first {@code count} lanes from now on. */
  public final void seal(int count) {
    size = count;
    paddedSize = roundUp(count, width);
    repeatFirstLane();
  }

  @Override
  public final int count(long value) {
    if (least == greatest) {
      return value == least ? size : 0;
    }
    return countPadded(value) - (value(0) == value ? paddedSize - size : 0);
  }

  public abstract void set(int row, int lane, long entry);

  /**
   * Each value becomes the sum of front and back in row 0, plus their maximum in each other row.
   */
  public abstract void sumOfMaxima(long[] front);

  /** Each value becomes the greatest sum of front and back in any row. */
  public abstract void maxOfSums(long[] front);

  /** Takes off the values of a table of the same class and size. */
  public abstract void subtract(BackTable other);

  abstract int countPadded(long value);

  abstract void repeatFirstLane();
}
