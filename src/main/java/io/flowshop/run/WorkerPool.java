package io.flowshop.run;

import io.flowshop.search.kernel.Kernel;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;

/** A plan's workers in one JVM. A thread borrows one for each task, so tables outlive tasks. */
public final class WorkerPool<T, R> {
  final long heapBytes;
  private final Plan<T, R> plan;
  private final Deque<Plan.Worker<T, R>> idle = new ConcurrentLinkedDeque<>();

  public WorkerPool(Plan<T, R> plan) {
    this(plan, Runtime.getRuntime().maxMemory());
  }

  /** Workers that share only so much of the heap. */
  WorkerPool(Plan<T, R> plan, long heapBytes) {
    this.plan = plan;
    this.heapBytes = heapBytes;
  }

  public Plan<T, R> plan() {
    return plan;
  }

  public TaskReply<R> run(TaskRequest<T> request, BooleanSupplier killed) {
    Plan.Worker<T, R> worker =
        Objects.requireNonNullElseGet(
            idle.poll(),
            () -> plan.open(Resources.ofThisJvm(request.slotsPerJvm()).withHeap(heapBytes)));
    long start = System.nanoTime();
    R result =
        worker.run(
            request.task(),
            Budget.of(
                request.seconds(),
                () ->
                    killed.getAsBoolean()
                        || System.currentTimeMillis() >= request.deadlineMillis()));
    // A worker that threw is in an unknown state, and is not put back.
    idle.push(worker);
    return new TaskReply<>(result, (System.nanoTime() - start) / 1e9, Kernel.best());
  }
}
