package io.flowshop.extremes;

import io.flowshop.search.kernel.Kernel;

/**
 * How {@link MeetInTheMiddle} searches one set on one kind of line. Each half of an order has a
 * <em>score</em> of its own, and the two scores add up to no more than the order's value.
 */
interface Halving {
  /** A forecast, for one core. */
  double secondsPerSet();

  /** The least heap for a JVM with so many threads. */
  double heapBytes(int threads);

  /** The same, where every order within the bar is wanted, and not only a best one. */
  default Halving listingAll() {
    return this;
  }

  /** A scanner for one thread. */
  Scanner open(Kernel kernel, Sink sink);

  interface Scanner {
    /**
     * Offers the wanted orders within the bar whose first half has this set of the free jobs, and
     * perhaps others. It may end early once the sink has stopped.
     */
    void scan(int set);
  }

  /** Takes the orders that the scores cannot rule out. */
  interface Sink {
    /** The greatest value that is still wanted. It never rises during a scan. */
    long bar();

    /** The halves are {@link Packed} indexes among the free jobs. Returns whether to go on. */
    boolean offer(long first, long last);

    boolean isStopped();
  }
}
