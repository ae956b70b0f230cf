package io.flowshop.search;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** A set of ranks, as ranges that neither overlap nor touch. It refuses to hold a rank twice. */
final class RankSet {
  private final NavigableMap<BigInteger, BigInteger> ends = new TreeMap<>();
  private BigInteger size = BigInteger.ZERO;

  void add(RankRange range) {
    if (range.isEmpty()) {
      return;
    }
    checkIsNew(range);
    BigInteger from = range.from();
    Map.Entry<BigInteger, BigInteger> before = ends.lowerEntry(range.to());
    if (before != null && before.getValue().equals(from)) {
      from = before.getKey();
    }
    ends.put(from, Objects.requireNonNullElse(ends.remove(range.to()), range.to()));
    size = size.add(range.size());
  }

  void checkIsNew(RankRange range) {
    Map.Entry<BigInteger, BigInteger> before = ends.lowerEntry(range.to());
    if (!range.isEmpty() && before != null && before.getValue().compareTo(range.from()) > 0) {
      throw new IllegalStateException("Some of the ranks " + range + " were counted twice");
    }
  }

  /** The lowest range of a set that is not empty. */
  RankRange first() {
    return new RankRange(ends.firstKey(), ends.firstEntry().getValue());
  }

  /** Removes and returns the part of the lowest range that lies below {@code limit}. */
  RankRange takeFirst(BigInteger limit) {
    RankRange first = first();
    RankRange taken = new RankRange(first.from(), limit.min(first.to()));
    ends.remove(first.from());
    if (!taken.equals(first)) {
      ends.put(taken.to(), first.to());
    }
    size = size.subtract(taken.size());
    return taken;
  }

  /** The ranks of {@code whole}, which must contain this set, that are not in this set. */
  RankSet complementIn(RankRange whole) {
    RankSet rest = new RankSet();
    BigInteger from = whole.from();
    for (RankRange range : ranges()) {
      rest.add(new RankRange(from, range.from()));
      from = range.to();
    }
    rest.add(new RankRange(from, whole.to()));
    return rest;
  }

  BigInteger size() {
    return size;
  }

  int rangeCount() {
    return ends.size();
  }

  boolean isEmpty() {
    return ends.isEmpty();
  }

  List<RankRange> ranges() {
    return ends.entrySet().stream()
        .map(end -> new RankRange(end.getKey(), end.getValue()))
        .toList();
  }
}
