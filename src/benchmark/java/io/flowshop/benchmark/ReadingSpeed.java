package io.flowshop.benchmark;

import io.flowshop.Flowshop;
import java.io.IOException;
import java.lang.management.ManagementFactory;

/** How the time and the memory of reading grow with the file. */
final class ReadingSpeed {
  private static final int REPEATS = 30;

  private ReadingSpeed() {}

  static void run() throws IOException {
    Benchmarks.table("Reading a CSV file", "Size", "Milliseconds", "MB allocated");
    com.sun.management.ThreadMXBean memory =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Flowshop engine = Flowshop.create();
    for (int jobs : new int[] {5_000, 500}) {
      String file = Launcher.instance(jobs, 20).toString();
      long least = Long.MAX_VALUE;
      long bytes = 0;
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        long allocated = memory.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        engine.read(file);
        least = Math.min(least, System.nanoTime() - start);
        bytes = memory.getCurrentThreadAllocatedBytes() - allocated;
      }
      Benchmarks.row(
          jobs + "x20",
          Benchmarks.format("%.1f", least / 1e6),
          Benchmarks.format("%.1f", bytes / 1e6));
    }
  }
}
