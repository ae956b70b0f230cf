package io.flowshop.run;

import io.flowshop.search.kernel.Kernel;
import io.flowshop.work.Budget;
import io.flowshop.work.Capacity;
import io.flowshop.work.TimeSource;
import io.flowshop.work.Wave;
import io.flowshop.work.Workload;
import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Drives workloads: sends waves, folds replies in, reports progress, and stops on time. */
public final class Runner {
  private static final double POLL_SECONDS = 0.05;

  /** How long to wait, at the end, for the tasks that are handing back. */
  private static final double GRACE_SECONDS = 0.6;

  /** Tasks in the driver are short, so that the choice of Spark comes early. */
  private static final double DRIVER_SLICE = 0.4;

  /** Rates that are measured in the first second mislead, since the code is not compiled yet. */
  private static final double WARM_UP_SECONDS = 1;

  /** If Spark has brought nothing this close to the limit, the driver does what it can. */
  public static final double LAST_CALL_SECONDS = 3;

  /** Spark is not started for a run that may last fewer start-ups than this. */
  private static final int STARTS_WORTH_WAITING = 5;

  /** Work that uses all of its time waits for a cluster for only this share of it. */
  private static final double SHARE_WORTH_WAITING = 0.25;

  /** One task waits for every so many slots. */
  private static final int SLOTS_PER_WAITING_TASK = 8;

  /** Only so many slots are used until a first reply has shown how large replies are. */
  private static final int FIRST_SLOTS = 64;

  /** How long a task on Spark should take, and how long Spark takes to start. */
  public record Pace(Duration slice, Duration sparkStartup) {}

  private final Backend cluster;
  private final Pace pace;

  private final Set<Kernel> kernels = new TreeSet<>();
  private final Consumer<String> warning;
  private boolean usedSpark;
  private boolean sparkFailed;
  private int mostSlots = 1;
  private long tasks;
  private double idleSeconds;

  public Runner(Backend cluster, Pace pace, Consumer<String> warning) {
    this.cluster = cluster;
    this.pace = pace;

    this.warning = warning;
  }

  /**
   * Runs until the workload is finished, the deadline passes, or {@code goOn}, asked often, says
   * no.
   */
  public <T, R> void run(
      Workload<T, R> workload, Deadline deadline, String title, BooleanSupplier goOn) {
    Run<T, R> run = new Run<>(workload, deadline, title);
    try {
      while (!workload.finished() && !deadline.passed() && goOn.getAsBoolean()) {
        run.step();
      }
      run.drain();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("The run was interrupted", e);
    } finally {
      run.close();
    }
  }

  public Usage usage() {
    return new Usage(
        usedSpark ? Optional.of(cluster.master()) : Optional.empty(),
        Collections.unmodifiableSet(kernels),
        mostSlots,
        tasks,
        idleSeconds);
  }

  /**
   * One workload's tasks. Executors put their news in the inbox, and only the caller's thread acts
   * on it.
   */
  private final class Run<T, R> {
    private final Workload<T, R> workload;
    private final Deadline deadline;
    private final TimeSource time;
    private final String title;
    private final double start;
    private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
    private final Slices slices = new Slices(seconds(pace.slice()));
    private final WorkerPool<T, R> workers;
    private final Dispatch<T, R> driver;
    private final int driverSlots = cluster.localCores().orElse(1);

    /** How long the work would take in the driver, as forecast before any of it ran. */
    private final double forecastSeconds;

    private @Nullable Dispatch<T, R> spark;
    private boolean wantsSpark = cluster.isNamed();
    private boolean warming;

    Run(Workload<T, R> workload, Deadline deadline, String title) {
      this.deadline = deadline;
      this.workload = workload;
      this.title = title;
      time = deadline.time();
      start = time.seconds();
      workers = new WorkerPool<>(workload.plan(), cluster.driverHeap());
      driver =
          new Dispatch<>(
              new DriverExecutor<>(workers, driverSlots), time, inbox, this::fold, warning);
      forecastSeconds = workload.coreSecondsLeft() / driverSlots;
    }

    void step() throws InterruptedException {
      double before = time.seconds();
      if (spark == null) {
        seekSpark();
      }
      if (driverHelps()) {
        send(driver, this::capacityOfDriver);
      }
      if (spark != null) {
        Dispatch<T, R> started = spark;
        send(started, () -> capacityOf(started));
        started.review();
      }
      boolean idle = driver.running() + onSpark() == 0;
      if (idle && spark == null && tasks == 0 && !warming && cluster.localCores().isPresent()) {
        // Local executors share this JVM, and the Vector API crawls until it is compiled.
        warming = true;
        Daemons.of(() -> workload.plan().warmUp(Budget.of(WARM_UP_SECONDS, cluster::isRunning)))
            .start();
      }
      receive();
      idleSeconds += idle ? time.seconds() - before : 0;
    }

    /**
     * The driver works while a Spark that nobody asked for starts, and when a cluster is too late.
     */
    private boolean driverHelps() {
      if (spark != null && (spark.hasAnswered() || cluster.localCores().isPresent())) {
        return false;
      }
      boolean late =
          deadline.secondsLeft() < LAST_CALL_SECONDS
              || (Double.isInfinite(forecastSeconds)
                  && cluster.localCores().isEmpty()
                  && elapsed() > SHARE_WORTH_WAITING * (elapsed() + deadline.secondsLeft()));
      return !cluster.isNamed() || (late && workload.plan().fits(driver.executor.resources()));
    }

    /** Starts Spark once it is wanted, and takes it on once it is up. */
    private void seekSpark() {
      wantsSpark = wantsSpark || outlastsSparkStartup();
      if (!wantsSpark || sparkFailed) {
        return;
      }
      try {
        spark = cluster.executor(workers, title).map(this::dispatchTo).orElse(null);
      } catch (Backend.StartFailed e) {
        if (cluster.isNamed()) {
          throw e;
        }
        // The driver has all the cores that a local Spark would have had.
        sparkFailed = true;
        warning.accept(
            "Spark did not start ("
                + Causes.rootMessage(e)
                + "), so the work stays in the driver.");
      }
    }

    private Dispatch<T, R> dispatchTo(TaskExecutor<T, R> executor) {
      BiConsumer<T, TaskReply<R>> noted = (task, reply) -> usedSpark = true;
      return new Dispatch<>(executor, time, inbox, noted.andThen(this::fold), warning);
    }

    private boolean outlastsSparkStartup() {
      double startup = cluster.isRunning() ? 0 : seconds(pace.sparkStartup());
      double left = workload.coreSecondsLeft() / driverSlots;
      if (deadline.secondsLeft() < Math.max(LAST_CALL_SECONDS, STARTS_WORTH_WAITING * startup)) {
        return false;
      }
      if (Double.isInfinite(left)) {
        // Work that never ends by itself, such as a solve, gains nothing from a local Spark.
        return false;
      }
      // Cold code is slow, so work that was forecast to be short gets a whole start-up to end in.
      double patience = forecastSeconds > startup ? Math.min(WARM_UP_SECONDS, startup) : startup;
      return elapsed() > patience && left > Math.max(startup, DRIVER_SLICE);
    }

    private Capacity capacityOfDriver() {
      return new Capacity(
          driverSlots, driver.running(), 0, 1, DRIVER_SLICE, 0, deadline.secondsLeft());
    }

    private Capacity capacityOf(Dispatch<T, R> dispatch) {
      TaskExecutor<T, R> executor = dispatch.executor;
      int slots =
          Math.max(
              1,
              Math.min(
                  executor.resources().slots(),
                  dispatch.hasAnswered() ? Integer.MAX_VALUE : FIRST_SLOTS));
      // A workload may hold slots back, and idle ones cost the driver nothing.
      int busy = Math.min(slots, 2 * dispatch.running());
      double left = Math.min(deadline.secondsLeft(), workload.coreSecondsLeft() / slots);
      // Dynamic allocation asks for as many slots as there are tasks, so this doubles the cluster.
      int backlog = executor.mayGrow() ? slots : slots / SLOTS_PER_WAITING_TASK;
      return new Capacity(
          slots,
          onSpark() + (cluster.localCores().isPresent() ? driver.running() : 0),
          backlog,
          executor.waveSize(),
          slices.usual(busy, executor.secondsPerTask(), elapsed(), left),
          slices.shortest(busy, executor.secondsPerTask()),
          deadline.secondsLeft());
    }

    /** Sends waves until the workload has no more for now. */
    private void send(Dispatch<T, R> dispatch, Supplier<Capacity> capacity) {
      while (true) {
        Capacity offered = capacity.get();
        Optional<Wave<T>> wave = workload.nextWave(offered);
        if (wave.isEmpty()) {
          return;
        }
        dispatch.send(wave.get(), deadline);
        mostSlots = Math.max(mostSlots, offered.slots());
      }
    }

    private void receive() throws InterruptedException {
      Runnable news = time.poll(inbox, POLL_SECONDS);
      if (news != null) {
        double before = time.seconds();
        news.run();
        slices.replyTook(time.seconds() - before);
      }
    }

    private void fold(T task, TaskReply<R> reply) {
      workload.accept(task, reply.result(), reply.seconds());
      tasks++;
      if (kernels.add(reply.kernel()) && reply.kernel() == Kernel.SCALAR) {
        warning.accept(
            "This JVM lacks the Vector API or cannot compile it, so the scalar kernel runs: the"
                + " same results, about ten times slower. Use scripts/submit, or give the driver"
                + " and executors --add-modules=jdk.incubator.vector, and no option that limits the"
                + " compiler, such as -XX:TieredStopAtLevel.");
      }
    }

    /**
     * Collects the last results. Tasks in the driver are told to hand back; those on Spark do so
     * only if it is the time limit that ends the run.
     */
    void drain() throws InterruptedException {
      driver.executor.dismiss();
      double end = time.seconds() + GRACE_SECONDS;
      while (!workload.finished()
          && driver.running() + (deadline.secondsLeft() <= 0 ? onSpark() : 0) > 0
          && time.seconds() < end) {
        receive();
      }
    }

    void close() {
      driver.executor.dismiss();
      if (spark != null) {
        spark.executor.dismiss();
      }
    }

    private int onSpark() {
      return spark == null ? 0 : spark.running();
    }

    private double elapsed() {
      return time.seconds() - start;
    }
  }

  private static double seconds(Duration duration) {
    return duration.toMillis() / 1e3;
  }
}
