package io.flowshop.search.enumerate;

import io.flowshop.model.InputException;
import io.flowshop.model.Instance;
import io.flowshop.search.OrderSpace;
import org.jspecify.annotations.Nullable;

/**
 * What Algorithms 3 and 4 minimise. Each is a buffered makespan, less another one or nothing, plus
 * a constant. So the kernel that evaluates makespans evaluates them too.
 *
 * @param minuend the times of the line whose makespan is added
 * @param subtrahend the times of the line whose makespan is taken off
 */
public record Criterion(long[][] minuend, long @Nullable [][] subtrahend, long constant) {
  /**
   * Algorithm 3: W_M - W_(M-1), where W_i is the buffered C(i, N) less machine i's work (30-33).
   */
  public static Criterion waitingDifference(Instance instance) {
    int last = instance.machines() - 1;
    if (last < 1) {
      throw new InputException(
          "Algorithm 3 compares the last two machines, and %s has one. Use --algorithm 1, 2 or 4.",
          instance.name());
    }
    return new Criterion(
        instance.ticks(),
        instance.first(instance.jobs(), last).ticks(),
        instance.work(last - 1) - instance.work(last));
  }

  /**
   * Algorithm 4: the greatest entry of A - C (35, 38) over the free jobs. Adding those jobs' work
   * on machine M to it gives their makespan on machines 1 and M alone.
   */
  public static Criterion firstAgainstLast(Instance instance, OrderSpace space) {
    long[][] twoMachines = new long[instance.jobs()][2];
    long lastWork = 0;
    for (int job : space.freeJobs()) {
      twoMachines[job][0] = instance.ticks(job, 0);
      twoMachines[job][1] = instance.ticks(job, instance.machines() - 1);
      lastWork += twoMachines[job][1];
    }
    return new Criterion(twoMachines, null, -lastWork);
  }
}
