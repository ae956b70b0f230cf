package io.flowshop.search.kernel;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;

import io.flowshop.objective.Penalty;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The table in vector lanes of the type {@code short}. The build derives the wider ones from it.
 */
final class ShortCostTable extends CostTable {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;

  /** The loops are quicker with a constant end, so they run through all lanes, in use or not. */
  private static final int END = BackTable.roundUp(LANES, SPECIES.length());

  private final short[][] rows;
  private short[] values;

  ShortCostTable(int rowCount, Penalty penalty, long ceiling) {
    super(penalty, ceiling);
    rows = new short[rowCount][END];
    values = rows[ZEROS];
  }

  @Override
  public int use(int lanes) {
    size = lanes;
    return END;
  }

  @Override
  public void set(int row, int lane, long entry) {
    rows[row][lane] = (short) entry;
  }

  @Override
  public long value(int lane) {
    return values[lane];
  }

  @Override
  public void chargeJoin(int fronts, long[] back, long floor, long weight, int total, int out) {
    short[] sums = rows[fronts];
    long offset = back[0];
    int entry = 1;
    for (; entry + BackTable.ROWS_PER_PASS < back.length; entry += BackTable.ROWS_PER_PASS) {
      raiseToSums(sums, (short) offset, fronts, back, entry);
      sums = rows[SCRATCH];
      offset = 0;
    }
    chargeSums(sums, (short) offset, fronts, back, (short) floor, (short) weight, total, out);
  }

  private void raiseToSums(short[] sums, short offset, int fronts, long[] back, int entry) {
    short[] fronts0 = rows[fronts + entry];
    short[] fronts1 = rows[fronts + entry + 1];
    short[] fronts2 = rows[fronts + entry + 2];
    short[] fronts3 = rows[fronts + entry + 3];
    short[] raised = rows[SCRATCH];
    ShortVector offsets = broadcast(SPECIES, offset);
    ShortVector back0 = broadcast(SPECIES, (short) back[entry]);
    ShortVector back1 = broadcast(SPECIES, (short) back[entry + 1]);
    ShortVector back2 = broadcast(SPECIES, (short) back[entry + 2]);
    ShortVector back3 = broadcast(SPECIES, (short) back[entry + 3]);
    for (int lane = 0; lane < END; lane += SPECIES.length()) {
      fromArray(SPECIES, sums, lane)
          .add(offsets)
          .max(fromArray(SPECIES, fronts0, lane).add(back0))
          .max(fromArray(SPECIES, fronts1, lane).add(back1))
          .max(fromArray(SPECIES, fronts2, lane).add(back2))
          .max(fromArray(SPECIES, fronts3, lane).add(back3))
          .intoArray(raised, lane);
    }
  }

  /** The last pass of a join, which goes straight on to the charge. */
  private void chargeSums(
      short[] sums,
      short offset,
      int fronts,
      long[] back,
      short floor,
      short weight,
      int total,
      int out) {
    int entry = back.length - BackTable.ROWS_PER_PASS;
    short[] fronts0 = rows[fronts + entry];
    short[] fronts1 = rows[fronts + entry + 1];
    short[] fronts2 = rows[fronts + entry + 2];
    short[] fronts3 = rows[fronts + entry + 3];
    short[] totals = rows[total];
    short[] charged = rows[out];
    ShortVector offsets = broadcast(SPECIES, offset);
    ShortVector back0 = broadcast(SPECIES, (short) back[entry]);
    ShortVector back1 = broadcast(SPECIES, (short) back[entry + 1]);
    ShortVector back2 = broadcast(SPECIES, (short) back[entry + 2]);
    ShortVector back3 = broadcast(SPECIES, (short) back[entry + 3]);
    ShortVector floors = broadcast(SPECIES, floor);
    ShortVector low = broadcast(SPECIES, Short.MAX_VALUE);
    ShortVector high = broadcast(SPECIES, (short) 0);
    ShortVector weights = broadcast(SPECIES, weight);
    ShortVector caps = broadcast(SPECIES, (short) cap);
    for (int lane = 0; lane < END; lane += SPECIES.length()) {
      ShortVector late =
          fromArray(SPECIES, sums, lane)
              .add(offsets)
              .max(fromArray(SPECIES, fronts0, lane).add(back0))
              .max(fromArray(SPECIES, fronts1, lane).add(back1))
              .max(fromArray(SPECIES, fronts2, lane).add(back2))
              .max(fromArray(SPECIES, fronts3, lane).add(back3))
              .max(floors);
      late = isCapped ? late.min(caps) : late;
      late = isWeighted ? late.mul(weights) : late;
      ShortVector before = fromArray(SPECIES, totals, lane);
      ShortVector after = isSummed ? before.add(late) : before.max(late);
      after.intoArray(charged, lane);
      low = low.min(after);
      high = high.max(after);
    }
    values = charged;
    least = low.reduceLanes(VectorOperators.MIN);
    greatest = high.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public void chargeCycle(long release, int open, long length, int terms, int before, int after) {
    short[] opens = rows[open];
    short[] deadlines = rows[terms];
    short[] weights = rows[terms + 1];
    short[] totals = rows[before];
    short[] ends = rows[before + 1];
    short[] out = rows[after];
    short[] nextEnds = rows[after + 1];
    ShortVector releases = broadcast(SPECIES, (short) release);
    ShortVector lengths = broadcast(SPECIES, (short) length);
    ShortVector none = broadcast(SPECIES, (short) 0);
    ShortVector caps = broadcast(SPECIES, (short) cap);
    for (int lane = 0; lane < END; lane += SPECIES.length()) {
      ShortVector end =
          fromArray(SPECIES, ends, lane)
              .max(releases)
              .add(fromArray(SPECIES, opens, lane).max(lengths));
      end.intoArray(nextEnds, lane);
      ShortVector late = end.sub(fromArray(SPECIES, deadlines, lane)).max(none);
      late = isCapped ? late.min(caps) : late;
      late = isWeighted ? late.mul(fromArray(SPECIES, weights, lane)) : late;
      ShortVector total = fromArray(SPECIES, totals, lane);
      (isSummed ? total.add(late) : total.max(late)).intoArray(out, lane);
    }
  }

  @Override
  public void chargeLater(int ends, long[] offsets, long[] weights, int from, int total, int out) {
    short[] moments = rows[ends];
    short[] totals = rows[total];
    short[] sums = rows[out];
    ShortVector offset0 = broadcast(SPECIES, (short) offsets[from]);
    ShortVector offset1 = broadcast(SPECIES, (short) offsets[from + 1]);
    ShortVector offset2 = broadcast(SPECIES, (short) offsets[from + 2]);
    ShortVector weight0 = broadcast(SPECIES, (short) weights[from]);
    ShortVector weight1 = broadcast(SPECIES, (short) weights[from + 1]);
    ShortVector weight2 = broadcast(SPECIES, (short) weights[from + 2]);
    ShortVector low = broadcast(SPECIES, Short.MAX_VALUE);
    ShortVector high = broadcast(SPECIES, (short) 0);
    ShortVector none = broadcast(SPECIES, (short) 0);
    ShortVector caps = broadcast(SPECIES, (short) cap);
    for (int lane = 0; lane < END; lane += SPECIES.length()) {
      ShortVector end = fromArray(SPECIES, moments, lane);
      ShortVector late0 = end.add(offset0).max(none);
      ShortVector late1 = end.add(offset1).max(none);
      ShortVector late2 = end.add(offset2).max(none);
      if (isCapped) {
        late0 = late0.min(caps);
        late1 = late1.min(caps);
        late2 = late2.min(caps);
      }
      if (isWeighted) {
        late0 = late0.mul(weight0);
        late1 = late1.mul(weight1);
        late2 = late2.mul(weight2);
      }
      ShortVector before = fromArray(SPECIES, totals, lane);
      ShortVector after =
          isSummed
              ? before.add(late0).add(late1.add(late2))
              : before.max(late0).max(late1.max(late2));
      after.intoArray(sums, lane);
      low = low.min(after);
      high = high.max(after);
    }
    values = sums;
    least = low.reduceLanes(VectorOperators.MIN);
    greatest = high.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public int count(long value) {
    if (least == greatest) {
      return value == least ? size : 0;
    }
    ShortVector wanted = broadcast(SPECIES, (short) value);
    ShortVector none = broadcast(SPECIES, (short) 0);
    ShortVector one = broadcast(SPECIES, (short) 1);
    ShortVector counts = none;
    for (int lane = 0; lane < END; lane += SPECIES.length()) {
      counts = counts.add(none.blend(one, fromArray(SPECIES, values, lane).eq(wanted)));
    }
    return (int) counts.reduceLanesToLong(VectorOperators.ADD)
        - (values[0] == value ? END - size : 0);
  }
}
