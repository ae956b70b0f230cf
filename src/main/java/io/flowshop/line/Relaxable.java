package io.flowshop.line;

/**
 * A line that is never ahead of its relaxation: single machines that take the jobs in their order,
 * are always open, and have unlimited buffers between them. What bounds the relaxation then bounds
 * the line, too. That is false with parallel machines, which get through more work than one.
 */
public interface Relaxable {
  /** For each machine, the earliest time at which it can turn to another job. */
  void vacated(long[] state, long[] times);
}
