package io.flowshop.search.export;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongDoubleHashMap;
import io.flowshop.line.Line;
import io.flowshop.model.Instance;
import io.flowshop.objective.Cost;
import io.flowshop.objective.Makespan;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.RankRange;
import io.flowshop.work.Budget;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;

/** Writes orders as Parquet rows: rank, order, makespan, the paper's machine totals, and value. */
final class OrderRows extends WriteSupport<int[]> {
  private static final int ROWS_BETWEEN_POLLS = 256;

  private final Problem problem;
  private final Line line;
  private final Cost cost;
  private final Cost makespan;

  private final OrderSpace space;

  /** Past 20 free jobs a rank is written as text, since no Parquet number holds them all. */
  private final boolean longRanks;

  private final List<String> totalNames;
  private final LongDoubleHashMap times = new LongDoubleHashMap();
  private @Nullable RecordConsumer consumer;
  private BigInteger rank = BigInteger.ZERO;

  OrderRows(Problem problem, OrderSpace space) {
    this.problem = problem;
    line = problem.line();
    cost = problem.cost();
    makespan = new Makespan(line);

    this.space = space;
    longRanks = space.size().bitLength() < Long.SIZE;
    totalNames =
        Instance.numbered("total_", problem.structure().isPapers() ? problem.machines() : 0);
  }

  void write(RankRange ranks, OutputStream out, Budget budget) throws IOException {
    int[] order = space.unrank(ranks.from());
    try (ParquetWriter<int[]> writer =
        new Builder(new StreamFile(out))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .build()) {
      for (rank = ranks.from(); rank.compareTo(ranks.to()) < 0; rank = rank.add(BigInteger.ONE)) {
        if (rank.intValue() % ROWS_BETWEEN_POLLS == 0 && budget.expired()) {
          throw new InterruptedIOException();
        }
        writer.write(order);
        Permutations.next(order, space.from(), space.to());
      }
    }
  }

  @Override
  public void write(int[] order) {
    RecordConsumer row = requireNonNull(consumer);
    long[] totals = totalNames.isEmpty() ? new long[0] : line.machineTotals(order);
    long time = totals.length > 0 ? totals[totals.length - 1] : makespan.evaluate(order);
    row.startMessage();
    row.startField("rank", 0);
    if (longRanks) {
      row.addLong(rank.longValue());
    } else {
      row.addBinary(Binary.fromString(rank.toString()));
    }
    row.endField("rank", 0);
    writeOrder(row, order);
    writeNumber(row, "completion_time", 2, toTime(time));
    for (int machine = 0; machine < totals.length; machine++) {
      writeNumber(row, totalNames.get(machine), 3 + machine, toTime(totals[machine]));
    }
    double value =
        problem.isMakespan() ? toTime(time) : problem.toValue(cost.evaluate(order)).doubleValue();
    writeNumber(row, "value", 3 + totals.length, value);
    row.endMessage();
  }

  @Override
  public WriteContext init(Configuration configuration) {
    String schema =
        "message order { required "
            + (longRanks ? "int64 rank;" : "binary rank (STRING);")
            + " required group order (LIST) { repeated group list { required int32 element; } }"
            + " required double completion_time;"
            + totalNames.stream()
                .map(name -> " required double " + name + ";")
                .collect(Collectors.joining())
            + " required double value; }";
    return new WriteContext(MessageTypeParser.parseMessageType(schema), Map.of());
  }

  @Override
  public void prepareForWrite(RecordConsumer newConsumer) {
    consumer = newConsumer;
  }

  private static void writeOrder(RecordConsumer row, int[] order) {
    row.startField("order", 1);
    row.startGroup();
    row.startField("list", 0);
    for (int job : order) {
      row.startGroup();
      row.startField("element", 0);
      row.addInteger(job + 1);
      row.endField("element", 0);
      row.endGroup();
    }
    row.endField("list", 0);
    row.endGroup();
    row.endField("order", 1);
  }

  /**
   * A time as a double, by way of the exact decimal, so that 403 tenths is the double nearest to
   * 40.3.
   */
  private double toTime(long ticks) {
    if (!times.containsKey(ticks)) {
      times.put(ticks, problem.toTime(ticks).doubleValue());
    }
    return times.get(ticks);
  }

  private static void writeNumber(RecordConsumer row, String name, int index, double number) {
    row.startField(name, index);
    row.addDouble(number);
    row.endField(name, index);
  }

  private final class Builder extends ParquetWriter.Builder<int[], Builder> {
    Builder(OutputFile file) {
      super(file);
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<int[]> getWriteSupport(Configuration configuration) {
      return OrderRows.this;
    }
  }

  /** Lets Parquet write to a stream that someone else opens, closes and puts in place. */
  private static final class StreamFile extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;

    StreamFile(OutputStream out) {
      this.out = out;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      out.write(bytes, from, length);
      position += length;
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
