package io.flowshop.work;

/**
 * The JVMs that run tasks: a cluster's executors, or the driver itself. Every forecast, choice of
 * method and piece of advice goes by this, and never by the machine that it is worked out on.
 *
 * @param slots how many tasks run at once; 0 while no executor has joined
 * @param slotsPerJvm how many of those share one heap
 */
public record Resources(int slots, int slotsPerJvm, long heapBytes) {
  /** This JVM, with a task on each of its processors. */
  public static Resources ofThisJvm() {
    return ofThisJvm(Runtime.getRuntime().availableProcessors());
  }

  public static Resources ofThisJvm(int slots) {
    return new Resources(slots, slots, Runtime.getRuntime().maxMemory());
  }

  public long bytesPerSlot() {
    return heapBytes / slotsPerJvm;
  }

  public Resources withHeap(long bytes) {
    return new Resources(slots, slotsPerJvm, bytes);
  }
}
