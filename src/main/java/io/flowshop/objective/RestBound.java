package io.flowshop.objective;

import io.flowshop.line.Relaxable;
import io.flowshop.line.Shop;
import io.flowshop.util.Sorting;
import java.util.Arrays;

/**
 * How early the jobs that are not yet placed can be complete. It pretends that they have unlimited
 * buffers and their shortest setups, which on a {@link Relaxable} line can only make them earlier.
 */
public final class RestBound {
  private final Relaxable line;
  private final Shop shop;
  private final boolean hasStops;
  private final long[][] shortestSetups;

  /** By machine: the jobs by rising time there, shortest setup included. */
  private final int[][] byLength;

  private final int[] byDueDate;
  private final int[] byWeight;
  private final boolean[] remaining;
  private final long[] ofJob;
  private final long[] ofPlace;
  private final int[] sorted;

  /**
   * By machine: when it is vacated, when it can first turn to a job, and the least time after it.
   * The first two count only the time in which it is open.
   */
  private final long[] vacated;

  private final long[] begins;
  private final long[] tails;
  private int count;

  RestBound(Shop shop, Relaxable line) {
    this.shop = shop;
    this.line = line;
    hasStops = shop.hasStops();
    shortestSetups = shop.shortestSetups();
    byLength = new int[shop.machines()][];
    Arrays.setAll(byLength, machine -> Sorting.indexes(shop.jobs(), job -> length(job, machine)));
    byDueDate = Sorting.indexes(shop.jobs(), job -> shop.dueDates()[job]);
    byWeight = Sorting.indexes(shop.jobs(), job -> -shop.weights()[job]);
    remaining = new boolean[shop.jobs()];
    ofJob = new long[shop.jobs()];
    ofPlace = new long[shop.jobs()];
    sorted = new int[shop.jobs()];
    vacated = new long[shop.machines()];
    begins = new long[shop.machines()];
    tails = new long[shop.machines()];
  }

  /** How many jobs remain. */
  int count() {
    return count;
  }

  /** No order completes this job earlier. */
  long ofJob(int job) {
    return ofJob[job];
  }

  /** No order completes the job in this place among the remaining ones, counted from 0, earlier. */
  long ofPlace(int place) {
    return ofPlace[place];
  }

  /** The remaining jobs by rising due date, valid until the next call. */
  int[] byDueDate() {
    return remainingOf(byDueDate);
  }

  /** The remaining jobs by falling weight, valid until the next call. */
  int[] byWeight() {
    return remainingOf(byWeight);
  }

  /** The least weight of a remaining job. */
  long leastWeight() {
    return shop.weights()[byWeight()[count - 1]];
  }

  /** Turns to the jobs from {@code length} on, which follow this state. */
  void look(long[] state, int[] order, int length) {
    count = order.length - length;
    line.vacated(state, vacated);
    if (hasStops) {
      Arrays.setAll(vacated, machine -> worked(machine, vacated[machine]));
    }
    Arrays.fill(remaining, false);
    Arrays.fill(begins, Long.MAX_VALUE);
    Arrays.fill(tails, Long.MAX_VALUE);
    for (int position = length; position < order.length; position++) {
      lookAtJob(order[position], length == 0);
    }
    Arrays.fill(ofPlace, 0, count, 0);
    for (int machine = 0; machine < begins.length; machine++) {
      long worked = begins[machine];
      int place = 0;
      for (int job : byLength[machine]) {
        if (remaining[job]) {
          worked += length(job, machine);
          ofPlace[place] = Math.max(ofPlace[place++], reaches(machine, worked) + tails[machine]);
        }
      }
    }
  }

  private void lookAtJob(int job, boolean mayBeFirst) {
    remaining[job] = true;
    long[] times = shop.times()[job];
    long end = shop.releases()[job];
    for (int machine = 0; machine < times.length; machine++) {
      long setup = shortestSetups[job][machine];
      long start = Math.max(worked(machine, end), vacated[machine] + (mayBeFirst ? 0 : setup));
      begins[machine] = Math.min(begins[machine], start - setup);
      end = Math.max(end, reaches(machine, start + times[machine]));
    }
    ofJob[job] = end;
    long tail = 0;
    for (int machine = times.length - 1; machine >= 0; machine--) {
      tails[machine] = Math.min(tails[machine], tail);
      tail += times[machine];
    }
  }

  private long worked(int machine, long time) {
    return hasStops ? shop.calendar(machine).openUntil(time) : time;
  }

  private long reaches(int machine, long worked) {
    return hasStops ? shop.calendar(machine).reaches(worked) : worked;
  }

  private long length(int job, int machine) {
    return shortestSetups[job][machine] + shop.times()[job][machine];
  }

  private int[] remainingOf(int[] jobs) {
    int kept = 0;
    for (int job : jobs) {
      if (remaining[job]) {
        sorted[kept++] = job;
      }
    }
    return sorted;
  }
}
