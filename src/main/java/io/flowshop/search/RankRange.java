package io.flowshop.search;

import java.math.BigInteger;
import java.util.Optional;

/** The ranks from {@code from} up to, but without, {@code to}. */
public record RankRange(BigInteger from, BigInteger to) {
  public static RankRange of(long from, long to) {
    return new RankRange(BigInteger.valueOf(from), BigInteger.valueOf(to));
  }

  /** Reads what {@link #toString} writes. */
  public static Optional<RankRange> parse(String text) {
    return Optional.of(text.split(":", -1))
        .filter(ends -> text.matches("\\d+:\\d+"))
        .map(ends -> new RankRange(new BigInteger(ends[0]), new BigInteger(ends[1])));
  }

  public static RankRange below(BigInteger to) {
    return new RankRange(BigInteger.ZERO, to);
  }

  public BigInteger size() {
    return to.subtract(from);
  }

  /** The size, or the largest {@code long} if it is greater. */
  public long clampedSize() {
    return size().min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
  }

  /** The first {@code count} ranks. */
  public RankRange first(long count) {
    return new RankRange(from, from.add(BigInteger.valueOf(count)));
  }

  public boolean isEmpty() {
    return to.compareTo(from) <= 0;
  }

  @Override
  public String toString() {
    return from + ":" + to;
  }
}
