package io.flowshop.run;

import io.flowshop.work.Resources;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs each task on a thread of the driver. */
final class DriverExecutor<T, R> implements TaskExecutor<T, R> {
  private final WorkerPool<T, R> workers;
  private final Resources resources;
  private final ExecutorService threads = Executors.newCachedThreadPool(Daemons::of);
  private volatile boolean dismissed;

  DriverExecutor(WorkerPool<T, R> workers, int slots) {
    this.workers = workers;
    resources = Resources.ofThisJvm(slots).withHeap(workers.heapBytes);
  }

  @Override
  public Resources resources() {
    return resources;
  }

  @Override
  public int waveSize() {
    return 1;
  }

  @Override
  public double secondsPerTask() {
    return 0;
  }

  @Override
  public void send(List<Ticket<T, R>> wave, String description) {
    wave.forEach(ticket -> threads.execute(() -> run(ticket)));
  }

  @Override
  public void dismiss() {
    dismissed = true;
    threads.shutdown();
  }

  private void run(Ticket<T, R> ticket) {
    try {
      TaskReply<R> reply = workers.run(ticket.request(), () -> dismissed);
      ticket.answer(() -> reply);
    } catch (RuntimeException | Error e) {
      ticket.abort(e);
    }
  }
}
