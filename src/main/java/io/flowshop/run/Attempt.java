package io.flowshop.run;

import java.lang.management.ManagementFactory;
import java.lang.management.RuntimeMXBean;
import java.util.Optional;

/**
 * One life of a driver in cluster mode, where the cluster's manager starts it again after a crash.
 *
 * @param submission the same in all attempts at one {@code spark-submit}
 * @param process differs between them
 * @param firstStartMillis when the command began in the first attempt
 */
public record Attempt(String submission, String process, long firstStartMillis) {
  /** This JVM's attempt at a command that began at this time, if it runs in cluster mode. */
  public static Optional<Attempt> ofThisJvm(long startMillis) {
    String submission =
        System.getProperty("spark.yarn.app.id", System.getProperty("spark.app.submitTime"));
    if (submission == null || !"cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      return Optional.empty();
    }
    RuntimeMXBean jvm = ManagementFactory.getRuntimeMXBean();
    return Optional.of(
        new Attempt(submission, jvm.getPid() + "@" + jvm.getStartTime(), startMillis));
  }

  public boolean follows(Attempt earlier) {
    return submission.equals(earlier.submission) && !process.equals(earlier.process);
  }
}
