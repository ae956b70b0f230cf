package io.flowshop.work;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The clock that a run goes by. A simulation has its own, which skips the waits. */
public interface TimeSource {
  TimeSource SYSTEM = new TimeSource() {};

  /** Seconds from some fixed moment. */
  default double seconds() {
    return System.nanoTime() / 1e9;
  }

  /** The wall clock, which other machines share. */
  default long epochMillis() {
    return System.currentTimeMillis();
  }

  /** The queue's next element, or null if none comes in so many seconds. */
  default <E> @Nullable E poll(BlockingQueue<E> queue, double seconds) throws InterruptedException {
    return queue.poll((long) (1e9 * seconds), TimeUnit.NANOSECONDS);
  }
}
