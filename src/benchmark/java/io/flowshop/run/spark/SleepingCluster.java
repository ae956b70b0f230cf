package io.flowshop.run.spark;

import io.flowshop.run.Deadline;
import io.flowshop.run.TaskRequest;
import io.flowshop.run.WorkerPool;
import io.flowshop.work.Plan;
import io.flowshop.work.TimeSource;
import io.flowshop.work.Workload;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Real Spark with many local slots, whose tasks sleep for as long as a model says that they take.
 */
public final class SleepingCluster implements AutoCloseable {
  private static final int JOBS = 150;
  private static final int TASKS = 100;

  private final int slots;
  private final Cluster cluster;
  private final JavaSparkContext context;

  public SleepingCluster(int slots) {
    this.slots = slots;
    cluster = new Cluster("local[" + slots + "]", Map.of());
    context = cluster.await(cluster.start());
  }

  /**
   * What empty jobs take, once they are compiled. That includes the executor's part, so it errs
   * high.
   */
  public SimulatedCluster.Costs costs() {
    secondsPerJob(TASKS);
    for (int round = 0; round < 2; round++) {
      secondsPerJob(1);
    }
    double single = secondsPerJob(1);
    double perTask = (secondsPerJob(TASKS) - single) / (TASKS - 1);
    return new SimulatedCluster.Costs(single - perTask, perTask);
  }

  private double secondsPerJob(int tasks) {
    double start = TimeSource.SYSTEM.seconds();
    for (int job = 0; job < JOBS; job++) {
      context.parallelize(Collections.nCopies(tasks, 0), tasks).foreach(unused -> {});
    }
    return (TimeSource.SYSTEM.seconds() - start) / JOBS;
  }

  /** Runs a workload to its end, and returns the useful share of the slots' time. */
  public <T, R> double usefulShare(Workload<T, R> workload, SimulatedCluster.Model<T, R> model) {
    DoubleAdder useful = new DoubleAdder();
    AtomicInteger opened = new AtomicInteger();
    WorkerPool<T, R> sleepers =
        new WorkerPool<>(here -> sleeper(model, opened.getAndIncrement(), useful));
    SparkExecutor<T, R> executor =
        new SparkExecutor<>(context, workload.plan(), "sleeping", () -> {});
    executor.inherit(sleepers);
    double start = TimeSource.SYSTEM.seconds();
    new StartedCluster(executor).run(workload, Deadline.none(() -> false));
    return useful.sum() / slots / (TimeSource.SYSTEM.seconds() - start);
  }

  private static <T, R> Plan.Worker<T, R> sleeper(
      SimulatedCluster.Model<T, R> model, int slot, DoubleAdder useful) {
    return (task, budget) -> {
      TaskRequest<T> request =
          new TaskRequest<>(task, budget.seconds() - budget.usedSeconds(), Long.MAX_VALUE, 1);
      SimulatedCluster.Done<R> done;
      synchronized (model) {
        done = model.run(request, Double.POSITIVE_INFINITY, slot);
      }
      long end = System.nanoTime() + (long) (1e9 * done.seconds());
      while (System.nanoTime() < end) {
        LockSupport.parkNanos(end - System.nanoTime());
      }
      useful.add(done.usefulSeconds());
      return done.result();
    };
  }

  @Override
  public void close() {
    cluster.close();
  }
}
