package io.flowshop.search.merge;

/**
 * Sizes the slabs of one store of halves. They start small, since most searches need little, and
 * stay moderate, since a heap that has room may still have no large gap.
 */
final class SlabMaker {
  private static final long SMALLEST_SLAB = 1 << 16;
  private static final long LARGEST_SLAB = 32 << 20;
  private static final int LEAST_SLABS = 16;

  private final long largest;

  /** What all halves so far have taken. A slab is divided as they are. */
  private double allNumbers;

  private double allOrders;

  SlabMaker(long storeBytes) {
    largest = Math.min(LARGEST_SLAB, storeBytes / LEAST_SLABS);
  }

  void count(Half.Extent extent) {
    allNumbers += extent.numbers();
    allOrders += extent.orders();
  }

  /** A slab of about so many bytes, with room for a half that has been counted. */
  Slab make(Half.Extent extent, long bytes) {
    long wanted = Math.min(largest, Math.max(SMALLEST_SLAB, bytes));
    double scale = wanted / (Integer.BYTES * allNumbers + Long.BYTES * allOrders);
    return new Slab(
        Math.max(extent.numbers(), (int) (scale * allNumbers)),
        Math.max(extent.orders(), (int) (scale * allOrders)));
  }
}
