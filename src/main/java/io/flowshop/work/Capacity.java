package io.flowshop.work;

/**
 * What a runner can take on now.
 *
 * @param slots how many tasks run at once
 * @param running how many tasks are out, whether running or queued
 * @param backlog how many tasks should wait, so that a slot that comes free, or joins, starts at
 *     once
 * @param waveSize the most tasks that the next wave may have
 * @param sliceSeconds how long a task should take
 * @param shortestSeconds how long it must take for the driver to keep up with all slots
 * @param secondsLeft the time to the limit, infinite if there is none
 */
public record Capacity(
    int slots,
    int running,
    int backlog,
    int waveSize,
    double sliceSeconds,
    double shortestSeconds,
    double secondsLeft) {
  /** How many more tasks are wanted. */
  public int room() {
    return slots + backlog - running;
  }
}
