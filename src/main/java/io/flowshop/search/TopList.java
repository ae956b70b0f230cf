package io.flowshop.search;

import io.flowshop.problem.ValuedOrder;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The driver's top list, which also keeps the lists that shards bring back within a share of the
 * heap. While those are long, few shards are out. They soon get short, since each shard is told
 * what it has to beat.
 */
final class TopList {
  private static final double HEAP_SHARE = 0.1;

  /** What a listed order takes, besides its jobs. */
  private static final int ORDER_BYTES = 64;

  /** The weight of the latest list in the expected length. */
  private static final double NEWEST_WEIGHT = 0.2;

  private final int length;
  private final long heapBytes;
  private final TreeSet<ValuedOrder> orders = new TreeSet<>();
  private long criterion = Long.MAX_VALUE;

  /** How many listed orders may be on their way. Until one is seen, they are taken to be long. */
  private double room;

  private double expectedLength;

  TopList(int length, long heapBytes) {
    this.length = length;
    this.heapBytes = heapBytes;
    expectedLength = length;
    room = roomFor(100);
  }

  List<ValuedOrder> orders() {
    return List.copyOf(orders);
  }

  /** Null until the list is full. */
  @Nullable ValuedOrder last() {
    return length > 0 && orders.size() == length ? orders.last() : null;
  }

  int mostShards() {
    return (int) Math.max(2, room / expectedLength);
  }

  /** How long a shard's list may grow while so many shards are out. */
  int mostListed(int shards) {
    return (int) (1 + 2 * room / Math.min(shards, mostShards()));
  }

  void accept(Summary part) {
    if (part.criterion() < criterion) {
      criterion = part.criterion();
      orders.clear();
    }
    if (part.criterion() == criterion) {
      orders.addAll(part.top());
    }
    while (orders.size() > length) {
      orders.pollLast();
    }
    room = roomFor(part.best().order().length);
    expectedLength += NEWEST_WEIGHT * (part.top().size() - expectedLength);
  }

  private double roomFor(int jobs) {
    return HEAP_SHARE * heapBytes / (ORDER_BYTES + Integer.BYTES * jobs);
  }
}
