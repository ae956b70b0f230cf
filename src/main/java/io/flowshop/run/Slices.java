package io.flowshop.run;

/**
 * Decides how long tasks on Spark take. Short ones keep a run prompt, and lose little in a crash.
 * But the driver spends time on each, and Spark logs each, so they lengthen with the cluster.
 */
final class Slices {
  /** The driver should be busy for no more than this share of the time. */
  private static final double DRIVER_LOAD = 0.25;

  /** A long run ends about this many tasks a second, which write 3 GB of logs a day. */
  private static final double TASKS_PER_SECOND = 10;

  /** To spare the logs, a task takes at most this share of the whole run, and this long. */
  private static final double SHARE_OF_RUN = 1.0 / 12;

  private static final double LONGEST_SECONDS = 300;

  /** The weight of the latest reply in the measured cost. */
  private static final double NEWEST_WEIGHT = 0.01;

  private final double usualSeconds;

  /** What it takes the runner's thread to decode a reply and fold it in. */
  private double secondsPerReply;

  Slices(double usualSeconds) {
    this.usualSeconds = usualSeconds;
  }

  void replyTook(double seconds) {
    secondsPerReply += NEWEST_WEIGHT * (seconds - secondsPerReply);
  }

  /** If all tasks were shorter than this, the driver could not keep the slots busy. */
  double shortest(int slots, double schedulingSeconds) {
    return slots * (schedulingSeconds + secondsPerReply);
  }

  double usual(int slots, double schedulingSeconds, double elapsed, double forecastLeft) {
    // Early forecasts can be far off, so slices grow no faster than the run gets old.
    double quiet =
        Math.min(
            Math.min(slots / TASKS_PER_SECOND, LONGEST_SECONDS),
            Math.min(elapsed, SHARE_OF_RUN * (elapsed + forecastLeft)));
    return Math.max(
        usualSeconds, Math.max(quiet, shortest(slots, schedulingSeconds) / DRIVER_LOAD));
  }
}
