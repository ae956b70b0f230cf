package io.flowshop.line;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a {@link HybridLine} knows of its machines besides their times. Arrays are by machine, and
 * waits count by the wall clock.
 *
 * @param stations the station of each machine; they are numbered from 0, in route order
 * @param leastWaits from a job's end on the machine to its next start
 * @param longestWaits the same; {@link Shop#NEVER} for no limit
 * @param unbroken the machines on which an operation may not pause
 * @param clock when the shop works, by the wall clock
 * @param calendars when each machine is open, likewise; empty if all always are
 */
public record Routing(
    int[] stations,
    long[] leastWaits,
    long[] longestWaits,
    int[] unbroken,
    Calendar clock,
    List<Calendar> calendars) {
  /** Each machine is a station, and nothing else is asked. */
  public static Routing plain(int machines) {
    long[] noLimits = new long[machines];
    Arrays.fill(noLimits, Shop.NEVER);
    return new Routing(
        IntStream.range(0, machines).toArray(),
        new long[machines],
        noLimits,
        new int[0],
        Calendar.ALWAYS,
        List.of());
  }

  /** Each station's first machine, and then the number of machines. */
  public int[] firstMachines() {
    return IntStream.rangeClosed(0, stations.length)
        .filter(
            machine -> machine % stations.length == 0 || stations[machine] != stations[machine - 1])
        .toArray();
  }

  /** The working time that has passed by a moment of the wall clock. */
  public long worked(long moment) {
    return calendars.isEmpty() ? moment : clock.openUntil(moment);
  }

  /** The moment of the wall clock at which work goes on after so much working time. */
  long resumes(long worked) {
    return calendars.isEmpty() ? worked : clock.resumes(worked);
  }

  /**
   * Without longest waits, and with each station's least wait on all its machines. No job is later
   * here.
   */
  public Routing relaxed() {
    long[] least = new long[stations.length];
    int[] first = firstMachines();
    Arrays.setAll(
        least,
        machine ->
            Arrays.stream(leastWaits, first[stations[machine]], first[stations[machine] + 1])
                .min()
                .orElseThrow());
    return new Routing(
        stations, least, plain(stations.length).longestWaits, unbroken, clock, calendars);
  }

  public boolean hasWait(int machine) {
    return leastWaits[machine] > 0 || longestWaits[machine] < Shop.NEVER;
  }

  /** The time by the wall clock from an end to a start, which are given in working time. */
  public long between(long end, long start) {
    return clock.resumes(start) - clock.reaches(end);
  }

  /** In working time: when a wait is over that begins as some work ends. */
  public long afterWait(long end, long wait) {
    return calendars.isEmpty() || wait == 0
        ? end + wait
        : clock.openUntil(clock.reaches(end) + wait);
  }
}
