package io.flowshop.extremes;

import io.flowshop.line.Structure;
import io.flowshop.objective.FlowTime;
import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.Kernel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Halves the orders of a synchronous line, for the makespan or the flow time. It takes only the
 * halves whose {@linkplain Stretch score}, with the other side's least, is within the bar, and
 * pairs those.
 */
final class CycleHalving implements Halving {
  private static final double HEAP_SHARE = 0.6;

  /** All cycles together count for at most this much, so that sums fit in 16 bits. */
  private static final double LANE_CEILING = 32_000;

  private final Problem problem;

  /** Made in each JVM on first use, and shared by its threads. */
  private transient @Nullable List<Quarter> quarters;

  CycleHalving(Problem problem) {
    this.problem = problem;
  }

  /** Whether the value is a sum of cycles, each with a weight that no order changes. */
  static boolean suits(Problem problem) {
    boolean isPlainFlowTime =
        problem.cost() instanceof FlowTime
            && Arrays.stream(problem.shop().weights()).allMatch(weight -> weight == 1);
    return problem.line().structure() == Structure.CYCLES
        && (problem.isMakespan() || isPlainFlowTime);
  }

  /** Fitted to Taillard's times. */
  @Override
  public double secondsPerSet() {
    int machines = problem.machines();
    return 12e-6
        * StrictMath.exp(0.011 * machines * Math.min(20, machines))
        * Math.pow(2, problem.freeJobs() - 20);
  }

  @Override
  public double heapBytes(int threads) {
    double tables =
        halves(1).stream()
            .flatMap(half -> sidesOf(half).stream())
            .mapToDouble(quarter -> Quarter.bytes(problem, quarter.freeJobs()))
            .sum();
    double batches = 6.0 * HalfLister.BATCH * (Short.BYTES * (problem.machines() + 1) + Long.BYTES);
    return (tables + threads * batches) / HEAP_SHARE;
  }

  @Override
  public synchronized Scanner open(Kernel kernel, Sink sink) {
    double greatest = 0;
    long[] operations =
        Arrays.stream(problem.shop().times()).flatMapToLong(Arrays::stream).sorted().toArray();
    // The weights fall from cycle to cycle, and each cycle is another operation's.
    for (int cycle = 0; cycle < problem.jobs() + problem.machines() - 1; cycle++) {
      greatest += weight(cycle) * operations[operations.length - 1 - cycle];
    }
    double scale = LANE_CEILING / Math.max(1, greatest);
    List<Stretch> halves = halves(scale);
    if (quarters == null) {
      quarters = halves.stream().flatMap(half -> sidesOf(half).stream()).map(Quarter::new).toList();
    }
    return new CycleScanner(halves, quarters, scale, kernel, sink);
  }

  /** In a flow time, a cycle counts once for each job that is not complete before it. */
  private double weight(int cycle) {
    return problem.isMakespan() ? 1 : problem.jobs() - Math.max(0, cycle - problem.machines() + 1);
  }

  private List<Stretch> halves(double scale) {
    double[] weights = new double[problem.jobs() + problem.machines() - 1];
    Arrays.setAll(weights, cycle -> scale * weight(cycle));
    return sidesOf(Stretch.whole(problem, weights));
  }

  private static List<Stretch> sidesOf(Stretch stretch) {
    return stretch.cutAt(stretch.firstFree() + stretch.freeJobs() / 2);
  }

  private final class CycleScanner implements Scanner {
    private final int allJobs = (1 << problem.freeJobs()) - 1;
    private final HalfLister fronts;
    private final HalfLister backs;
    private final Pairing pairing;
    private final double scale;
    private final Sink sink;

    CycleScanner(
        List<Stretch> halves, List<Quarter> quarters, double scale, Kernel kernel, Sink sink) {
      this.scale = scale;
      this.sink = sink;
      fronts = new HalfLister(halves.get(0), quarters.get(0), quarters.get(1), newPairing(kernel));
      backs = new HalfLister(halves.get(1), quarters.get(2), quarters.get(3), newPairing(kernel));
      pairing = newPairing(kernel);
    }

    private Pairing newPairing(Kernel kernel) {
      return kernel == Kernel.VECTOR
          ? VectorPairing.create(problem.machines())
          : new Pairing(problem.machines());
    }

    @Override
    public void scan(int set) {
      int roomInFront = limit() - backs.select(allJobs - set);
      int leastFront =
          fronts.select(set) > roomInFront ? roomInFront + 1 : fronts.leastScore(roomInFront);
      if (leastFront <= roomInFront) {
        backs.list(
            limit() - leastFront,
            lasts -> fronts.list(limit() - lasts.leastScore(), firsts -> join(firsts, lasts)));
      }
    }

    private boolean join(Arrangements firsts, Arrangements lasts) {
      Pairing.Listener offer = (first, last, sum) -> sink.offer(first, last) ? limit() : -1;
      return !sink.isStopped() && pairing.pair(firsts, lasts, limit(), offer) >= 0;
    }

    /** The bar in the lanes' units, with room for the rounding of doubles. */
    private int limit() {
      return (int) Math.min(LANE_CEILING, scale * sink.bar() + 1e-6);
    }
  }
}
