package io.flowshop.model;

import io.flowshop.line.Shop;
import io.flowshop.util.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The times of N jobs on M machines. Immutable.
 *
 * <p>Times are held as whole numbers of <em>ticks</em>, a tick being the greatest common divisor of
 * the times. Arithmetic is thus exact, and in numbers as small as they can be. Jobs and machines
 * are indexed from 0 here; results number them from 1.
 */
public final class Instance {
  /** The most jobs that an instance may have. */
  public static final int MAX_JOBS = 10_000;

  /** The most machines that an instance may have. */
  public static final int MAX_MACHINES = 1_000;

  /** The most that all times may sum to, which leaves room to add two makespans. */
  private static final long MAX_TOTAL = Long.MAX_VALUE / 2;

  private static final int MAX_DECIMALS = 18;

  private final String name;
  private final List<String> jobNames;
  private final List<String> machineNames;
  private final long[][] ticks;
  private final BigDecimal tick;
  private final JobData data;

  private Instance(
      String name,
      List<String> jobNames,
      List<String> machineNames,
      long[][] ticks,
      BigDecimal tick,
      JobData data) {
    this.name = name;
    this.jobNames = List.copyOf(jobNames);
    this.machineNames = List.copyOf(machineNames);
    this.ticks = ticks;
    this.tick = tick;
    this.data = data;
  }

  /** An instance with one row of whole times per job, and the names j1, j2... and M1, M2... */
  public static Instance of(String name, long[][] times) {
    BigDecimal[][] decimals = new BigDecimal[times.length][];
    Arrays.setAll(
        decimals,
        job -> Arrays.stream(times[job]).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new));
    return of(
        name,
        numbered("j", times.length),
        numbered("M", times.length == 0 ? 0 : times[0].length),
        decimals);
  }

  /** An instance with one row of times per job. */
  public static Instance of(
      String name, List<String> jobNames, List<String> machineNames, BigDecimal[][] times) {
    return of(
        name,
        jobNames,
        machineNames,
        times,
        (job, machine) -> "job " + jobNames.get(job) + ", machine " + machineNames.get(machine));
  }

  /** As above, with {@code place} to say in errors where a job's time on a machine came from. */
  public static Instance of(
      String name,
      List<String> jobNames,
      List<String> machineNames,
      BigDecimal[][] times,
      BiFunction<Integer, Integer, String> place) {
    checkShape(jobNames, machineNames, times);
    int decimals = 0;
    for (int job = 0; job < times.length; job++) {
      for (int machine = 0; machine < times[job].length; machine++) {
        BigDecimal time = times[job][machine];
        if (time.signum() < 0) {
          throw new InputException(
              "%s: the time %s is negative. Times must be zero or more.",
              place.apply(job, machine), time);
        }
        if (time.scale() > decimals) {
          decimals = Math.max(decimals, time.stripTrailingZeros().scale());
        }
        if (decimals > MAX_DECIMALS) {
          throw new InputException(
              "%s: the time %s has more than %d decimals. Round it.",
              place.apply(job, machine), time, MAX_DECIMALS);
        }
      }
    }
    long[][] ticks = scale(times, decimals, place);
    long divisor = divideByCommonDivisor(ticks);
    return new Instance(
        name, jobNames, machineNames, ticks, BigDecimal.valueOf(divisor, decimals), JobData.NONE);
  }

  /** The names {@code prefix}1 to {@code prefix}{@code count}. */
  public static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(number -> prefix + number).toList();
  }

  /** Refuses a size outside the limits, before anything of that size is allocated. */
  public static void checkSize(long jobs, long machines) {
    if (jobs < 1 || jobs > MAX_JOBS || machines < 1 || machines > MAX_MACHINES) {
      throw new InputException(
          "%,d jobs on %,d machines is outside the limits. Use 1 to %,d jobs and 1 to %,d"
              + " machines.",
          jobs, machines, MAX_JOBS, MAX_MACHINES);
    }
  }

  private static void checkShape(
      List<String> jobNames, List<String> machineNames, BigDecimal[][] times) {
    checkSize(jobNames.size(), machineNames.size());
    if (times.length != jobNames.size()) {
      throw new InputException(
          "%d jobs have %d rows of times. Give one row per job.", jobNames.size(), times.length);
    }
    for (int job = 0; job < times.length; job++) {
      if (times[job].length != machineNames.size()) {
        throw new InputException(
            "Job %s has %d times for %d machines. Give one time per machine.",
            jobNames.get(job), times[job].length, machineNames.size());
      }
    }
    for (List<String> names : List.of(jobNames, machineNames)) {
      Set<String> seen = new HashSet<>();
      for (String name : names) {
        if (!seen.add(name)) {
          throw new InputException("The name '%s' is used twice. Rename one of the two.", name);
        }
      }
    }
  }

  private static long[][] scale(
      BigDecimal[][] times, int decimals, BiFunction<Integer, Integer, String> place) {
    long[][] scaled = new long[times.length][times[0].length];
    long total = 0;
    for (int job = 0; job < times.length; job++) {
      for (int machine = 0; machine < times[job].length; machine++) {
        BigDecimal time = times[job][machine];
        if (time.compareTo(BigDecimal.valueOf(MAX_TOTAL - total, decimals)) > 0) {
          throw new InputException(
              "%s: with the time %s, the total would overflow (it must stay below %s when times"
                  + " have %d decimals). Use a larger unit of time, or fewer decimals.",
              place.apply(job, machine),
              time,
              BigDecimal.valueOf(MAX_TOTAL, decimals).round(new MathContext(2, RoundingMode.DOWN)),
              decimals);
        }
        scaled[job][machine] = time.movePointRight(decimals).longValue();
        total += scaled[job][machine];
      }
    }
    return scaled;
  }

  private static long divideByCommonDivisor(long[][] ticks) {
    long common = 0;
    for (long[] row : ticks) {
      for (int machine = 0; machine < row.length && common != 1; machine++) {
        common = BigInteger.valueOf(common).gcd(BigInteger.valueOf(row[machine])).longValue();
      }
    }
    long divisor = Math.max(common, 1);
    for (long[] row : ticks) {
      Arrays.setAll(row, machine -> row[machine] / divisor);
    }
    return divisor;
  }

  public String name() {
    return name;
  }

  public int jobs() {
    return ticks.length;
  }

  public int machines() {
    return ticks[0].length;
  }

  public List<String> jobNames() {
    return jobNames;
  }

  public List<String> machineNames() {
    return machineNames;
  }

  /** Internal, and no part of the API: a machine's name as people say it, without a unit. */
  public String machineLabel(int machine) {
    List<String> labels = data.details().machineLabels();
    return (labels.size() == machines() ? labels : machineNames).get(machine);
  }

  /** Due dates, weights, releases, setups and the unit, as far as they are known. */
  public JobData data() {
    return data;
  }

  /** The same times with other job data. */
  public Instance with(JobData value) {
    value.check(jobs(), machines());
    return new Instance(name, jobNames, machineNames, ticks, tick, value);
  }

  /** A job's time on a machine, in the input's unit. */
  public BigDecimal time(int job, int machine) {
    return toTime(ticks[job][machine]);
  }

  /** A job's time on a machine, in ticks. */
  public long ticks(int job, int machine) {
    return ticks[job][machine];
  }

  /** A copy of all times in ticks, one row per job. */
  public long[][] ticks() {
    return Arrays.stream(ticks).map(long[]::clone).toArray(long[][]::new);
  }

  /** The bare times, which are shared and not copied. */
  Shop shop() {
    return Shop.of(ticks);
  }

  /** The sum of a machine's times, in ticks. */
  public long work(int machine) {
    return Arrays.stream(ticks).mapToLong(row -> row[machine]).sum();
  }

  /** Converts ticks to the input's unit, without trailing zeros. */
  public BigDecimal toTime(long count) {
    return Decimals.trimmed(tick.multiply(BigDecimal.valueOf(count)));
  }

  /** The first jobs on the first machines. */
  public Instance first(int jobs, int machines) {
    long[][] part = new long[jobs][];
    Arrays.setAll(part, job -> Arrays.copyOf(ticks[job], machines));
    return new Instance(
        name,
        jobNames.subList(0, jobs),
        machineNames.subList(0, machines),
        part,
        tick,
        data.select(IntStream.range(0, jobs).toArray(), IntStream.range(0, machines).toArray()));
  }

  /** The paper's equal job times: every machine takes as long as the first. */
  public Instance withEqualTimes() {
    BigDecimal[][] times = new BigDecimal[jobs()][machines()];
    for (int job = 0; job < jobs(); job++) {
      Arrays.fill(times[job], time(job, 0));
    }
    return of(name, jobNames, machineNames, times).with(data);
  }
}
