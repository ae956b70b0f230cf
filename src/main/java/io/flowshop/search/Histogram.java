package io.flowshop.search;

import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import com.google.gson.annotations.JsonAdapter;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How many orders have each value. The values ascend. A count can pass 2^63, and the driver adds
 * millions of them a second, so each is held as two longs and not as a {@link BigInteger}.
 *
 * @param lows the last {@link #LOW_BITS} bits of each count
 * @param highs the bits before those
 */
@JsonAdapter(Histogram.AsStored.class)
public record Histogram(long[] values, long[] lows, long[] highs) {
  public static final Histogram EMPTY = new Histogram(new long[0], new long[0], new long[0]);

  private static final int LOW_BITS = 62;
  private static final long LOW_MASK = (1L << LOW_BITS) - 1;

  public static Histogram of(long[] values, BigInteger[] counts) {
    return new Histogram(
        values,
        Arrays.stream(counts).mapToLong(count -> count.longValue() & LOW_MASK).toArray(),
        Arrays.stream(counts)
            .mapToLong(count -> count.shiftRight(LOW_BITS).longValueExact())
            .toArray());
  }

  /** The bins that are not empty, bin 0 standing for {@code origin}. */
  public static Histogram ofBins(
      long origin, int bins, IntPredicate filled, IntFunction<BigInteger> count) {
    int[] kept = IntStream.range(0, bins).filter(filled).toArray();
    return of(
        Arrays.stream(kept).mapToLong(bin -> origin + bin).toArray(),
        Arrays.stream(kept).mapToObj(count).toArray(BigInteger[]::new));
  }

  public int size() {
    return values.length;
  }

  public BigInteger count(int bin) {
    return BigInteger.valueOf(highs[bin]).shiftLeft(LOW_BITS).add(BigInteger.valueOf(lows[bin]));
  }

  public BigInteger[] counts() {
    return IntStream.range(0, size()).mapToObj(this::count).toArray(BigInteger[]::new);
  }

  public BigInteger total() {
    return Arrays.stream(counts()).reduce(BigInteger.ZERO, BigInteger::add);
  }

  Histogram plus(Histogram other) {
    long[] allValues = Arrays.equals(values, other.values) ? values : union(values, other.values);
    Histogram sum =
        new Histogram(allValues, new long[allValues.length], new long[allValues.length]);
    sum.add(this);
    sum.add(other);
    return sum;
  }

  /** Adds the counts of a histogram whose values are all among these. */
  private void add(Histogram part) {
    for (int from = 0, to = 0; from < part.values.length; to++) {
      if (values[to] == part.values[from]) {
        long low = lows[to] + part.lows[from];
        highs[to] += part.highs[from++] + (low >>> LOW_BITS);
        lows[to] = low & LOW_MASK;
      }
    }
  }

  private static long[] union(long[] a, long[] b) {
    long[] both = new long[a.length + b.length];
    int size = 0;
    for (int inA = 0, inB = 0; inA < a.length || inB < b.length; size++) {
      long nextOfA = inA < a.length ? a[inA] : Long.MAX_VALUE;
      long nextOfB = inB < b.length ? b[inB] : Long.MAX_VALUE;
      both[size] = Math.min(nextOfA, nextOfB);
      inA += nextOfA <= nextOfB ? 1 : 0;
      inB += nextOfB <= nextOfA ? 1 : 0;
    }
    return size == a.length ? a : Arrays.copyOf(both, size);
  }

  /** A checkpoint has each count as one number. */
  static final class AsStored implements JsonSerializer<Histogram>, JsonDeserializer<Histogram> {
    private record Stored(long[] values, BigInteger[] counts) {}

    @Override
    public JsonElement serialize(Histogram histogram, Type type, JsonSerializationContext json) {
      return json.serialize(new Stored(histogram.values, histogram.counts()));
    }

    @Override
    public Histogram deserialize(JsonElement element, Type type, JsonDeserializationContext json) {
      Stored stored = json.deserialize(element, Stored.class);
      return of(stored.values(), stored.counts());
    }
  }
}
