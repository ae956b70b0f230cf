package io.flowshop.solve.heuristic;

import com.carrotsearch.hppc.IntArrayDeque;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.solve.bound.Assignment;
import io.flowshop.util.Sorting;
import io.flowshop.work.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Iterated local search for a tour whose arcs have a direction. A move exchanges two neighbouring
 * stretches of any length, which changes three arcs and reverses none. It tries only arcs that the
 * {@link Assignment} relaxation finds cheap, and only near the last change.
 */
public final class TourSearch implements LocalSearch {
  private static final int NEIGHBOURS = 12;

  /** A kick exchanges stretches that are at most this long. */
  private static final int LONGEST_KICK = 30;

  /** The temperature, as a share of a typical operation. */
  private static final double TEMPERATURE = 0.05;

  private static final double NANOS_PER_KICK = 5_000;

  private final int stops;
  private final double temperature;

  /** Reduced by the relaxation's prices, which changes every tour by the same amount. */
  private final long[][] delays;

  private final int[][] neighbours;
  private final Problem problem;
  private final int[] tour;
  private final int[] places;
  private final int[] scratch;
  private final IntArrayDeque pending = new IntArrayDeque();
  private final boolean[] isPending;

  public TourSearch(Problem problem, Budget budget) {
    this.problem = problem;
    delays = Assignment.delays(problem.line());
    stops = delays.length;
    temperature = TEMPERATURE * problem.shop().typicalTime();
    Assignment relaxation = new Assignment(stops).solve(delays, budget);
    neighbours = new int[stops][];
    for (int stop = 0; stop < stops; stop++) {
      int from = stop;
      Arrays.setAll(delays[from], to -> relaxation.reducedDelay(delays, from, to));
      neighbours[from] =
          Arrays.copyOf(
              Sorting.indexes(stops, to -> delays[from][to]), Math.min(NEIGHBOURS, stops - 1));
    }
    tour = new int[stops];
    places = new int[stops];
    scratch = new int[stops];
    isPending = new boolean[stops];
  }

  /** Ignores the heat: this search has a constant temperature. */
  @Override
  public Moved improve(
      int[] start, double heat, double finalHeat, long seed, long lowerBound, Budget budget) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] current = Arrays.copyOf(start, stops);
    current[stops - 1] = stops - 1;
    load(current);
    Arrays.stream(tour).forEach(this::mark);
    long value = problem.valued(start).value() - descend();
    current = tour.clone();
    ValuedOrder best = new ValuedOrder(value, order(tour));
    for (int round = 0;
        stops > 4 && best.value() > lowerBound && (round % 16 != 0 || !budget.spent());
        round++) {
      long rise = kick(random) - descend();
      budget.charge(NANOS_PER_KICK + 35.0 * stops);
      if (rise <= 0 || random.nextDouble() < StrictMath.exp(-rise / temperature)) {
        value += rise;
        System.arraycopy(tour, 0, current, 0, stops);
        best = value < best.value() ? new ValuedOrder(value, order(tour)) : best;
      } else {
        load(current);
      }
    }
    return new Moved(best, order(current));
  }

  /** Turns the stretches B C D into D C B, which no single move undoes. Returns the rise. */
  private long kick(SplittableRandom random) {
    int longest = Math.min(LONGEST_KICK, (stops - 1) / 3);
    int a = random.nextInt(stops);
    int b = ahead(a, 1 + random.nextInt(longest));
    int c = ahead(b, 1 + random.nextInt(longest));
    int d = ahead(c, 1 + random.nextInt(longest));
    // After the first exchange the tour runs a, C, D, B.
    return -exchange(a, b, d) - exchange(a, c, d);
  }

  /** Makes moves until none gains, and returns the gain. */
  private long descend() {
    long gain = 0;
    while (!pending.isEmpty()) {
      int stop = pending.removeFirst();
      isPending[stop] = false;
      gain += improveAt(stop);
    }
    return gain;
  }

  private long improveAt(int a) {
    int afterA = ahead(a, 1);
    for (int afterB : neighbours[a]) {
      long firstGain = delays[a][afterA] - delays[a][afterB];
      if (firstGain <= 0) {
        break;
      }
      int b = ahead(afterB, stops - 1);
      firstGain += delays[b][afterB];
      for (int afterC : neighbours[b]) {
        long secondGain = firstGain - delays[b][afterC];
        if (secondGain <= 0) {
          break;
        }
        int c = ahead(afterC, stops - 1);
        if (distance(a, c) > distance(a, b) && secondGain + delays[c][afterC] > delays[c][afterA]) {
          return exchange(a, b, c);
        }
      }
    }
    return 0;
  }

  /** Exchanges the stretch after a up to b with that after b up to c. Returns the gain. */
  private long exchange(int a, int b, int c) {
    int afterA = ahead(a, 1);
    int afterB = ahead(b, 1);
    int afterC = ahead(c, 1);
    int first = distance(a, b);
    int both = distance(a, c);
    int start = places[afterA];
    for (int offset = 0; offset < both; offset++) {
      scratch[offset] = tour[wrap(start + offset)];
    }
    for (int offset = 0; offset < both; offset++) {
      int stop = scratch[offset + first < both ? offset + first : offset + first - both];
      places[stop] = wrap(start + offset);
      tour[places[stop]] = stop;
    }
    for (int stop : new int[] {a, b, c, afterA, afterB, afterC}) {
      mark(stop);
    }
    return delays[a][afterA]
        + delays[b][afterB]
        + delays[c][afterC]
        - delays[a][afterB]
        - delays[b][afterC]
        - delays[c][afterA];
  }

  private void mark(int stop) {
    if (!isPending[stop]) {
      isPending[stop] = true;
      pending.addLast(stop);
    }
  }

  private int ahead(int stop, int steps) {
    return tour[wrap(places[stop] + steps)];
  }

  private int distance(int from, int to) {
    return wrap(places[to] - places[from] + stops);
  }

  private int wrap(int place) {
    return place >= stops ? place - stops : place;
  }

  private void load(int[] source) {
    for (int place = 0; place < stops; place++) {
      tour[place] = source[place];
      places[source[place]] = place;
    }
  }

  /** The jobs of a tour, from the one after the empty line. */
  private int[] order(int[] cycle) {
    int empty = 0;
    while (cycle[empty] != stops - 1) {
      empty++;
    }
    int start = empty + 1;
    return IntStream.range(0, stops - 1).map(offset -> cycle[wrap(start + offset)]).toArray();
  }
}
