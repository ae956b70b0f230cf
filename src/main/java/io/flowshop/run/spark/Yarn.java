package io.flowshop.run.spark;

import io.flowshop.run.Causes;
import io.flowshop.run.Daemons;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What YARN asks of an application beyond what other cluster managers do. */
public final class Yarn {
  private static final String TAGS = "spark.yarn.tags";
  private static final long PATIENCE_MILLIS = 5_000;

  private static volatile boolean contextStarted;

  private @Nullable String tag;

  Yarn() {}

  /** Whether this JVM is the application master of a job submitted in cluster mode. */
  public static boolean hostsDriver() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /**
   * Ends a command in the application master. YARN hears of it only through a Spark context, and
   * takes silence for a crash, so one is started if the command needed none. A failure leaves as an
   * exception, whose message becomes the application's diagnostics.
   */
  public static void finish(Optional<String> failure) {
    if (!contextStarted) {
      SparkConf idle =
          new SparkConf()
              .setIfMissing("spark.app.name", "Flowshop")
              .set("spark.executor.instances", "1")
              .set("spark.scheduler.minRegisteredResourcesRatio", "0");
      new JavaSparkContext(idle).stop();
    }
    if (failure.isPresent()) {
      throw Causes.withoutTrace(failure.get());
    }
  }

  static void noteContext() {
    contextStarted = true;
  }

  /** Marks the application, so that it can be found before Spark knows its id. */
  void mark(SparkConf conf) {
    conf.set(TAGS, conf.contains(TAGS) ? conf.get(TAGS) + "," + tag() : tag());
  }

  /** Made on first use, since a JVM's first random UUID is slow, and most runs need none. */
  private synchronized String tag() {
    if (tag == null) {
      tag = "flowshop-" + UUID.randomUUID();
    }
    return tag;
  }

  /** Takes back the application that the thread is submitting, or waiting for. */
  void withdraw(Thread submitter, Map<String, String> hadoopSettings) {
    Thread killer = Daemons.of(() -> kill(hadoopSettings));
    try {
      submitter.interrupt();
      submitter.join(PATIENCE_MILLIS);
      // A resource manager that cannot be reached would be tried for minutes.
      killer.start();
      killer.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void kill(Map<String, String> hadoopSettings) {
    YarnConfiguration configuration = new YarnConfiguration();
    hadoopSettings.forEach(configuration::set);
    try (YarnClient client = YarnClient.createYarnClient()) {
      client.init(configuration);
      client.start();
      for (ApplicationReport application : client.getApplications(null, null, Set.of(tag()))) {
        client.killApplication(
            application.getApplicationId(), "Flowshop ended before Spark started.");
      }
    } catch (IOException | YarnException e) {
      LoggerFactory.getLogger(Yarn.class)
          .warn("Cannot withdraw the application tagged {}: {}", tag(), e.getMessage());
    }
  }
}
