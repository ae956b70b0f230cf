package io.flowshop.solve.heuristic;

import io.flowshop.line.Shop;
import io.flowshop.line.Structure;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.search.Permutations;
import io.flowshop.work.Budget;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * NEH (Nawaz, Enscore and Ham, 1983), and iterated greedy (Ruiz and Stützle, 2007): take a few jobs
 * out, put each back where it costs least, polish, and now and then accept a worse order. As in
 * Taillard's acceleration (1990), trying a position costs O(M).
 */
public final class IteratedGreedy implements LocalSearch {
  private static final int REMOVED_JOBS = 4;

  /** The temperature, as a share of a typical operation. */
  private static final double TEMPERATURE = 0.04;

  /**
   * This share of the longest setup is added to the temperature, since setups make the landscape
   * rougher.
   */
  private static final double SETUP_TEMPERATURE = 0.06;

  private final Problem problem;
  private final JoinRows rows;
  private final int[] inserted = new int[1];
  private final double temperature;

  /** About what it takes to try a job in all places. */
  private final double nanosPerInsertion;

  private final int[] order;
  private final int[] turns;
  private SplittableRandom random = new SplittableRandom(0);
  private int length;

  public IteratedGreedy(Problem problem) {
    this.problem = problem;
    rows = new JoinRows(problem.line());
    Shop shop = problem.shop();
    long setup =
        IntStream.range(0, shop.machines()).mapToLong(shop.setupTable()::longest).sum()
            / shop.machines();
    temperature = TEMPERATURE * shop.typicalTime() + SETUP_TEMPERATURE * setup;

    nanosPerInsertion =
        problem.jobs() * (shop.hasSetups() ? 2 : 1) * (20 + 4.5 * problem.line().stateSize());
    order = new int[problem.jobs()];
    turns = new int[problem.freeJobs()];
  }

  /** NEH's order. If the run ends first, the jobs that are left follow as they are. */
  public ValuedOrder construct(Budget budget) {
    int[] sequence = DispatchRules.longestFirst(problem);
    int first = problem.first().length;
    length = first + problem.last().length;
    System.arraycopy(problem.first(), 0, order, 0, first);
    System.arraycopy(problem.last(), 0, order, first, problem.last().length);
    rows.use(order, length, 0, 0);
    for (int turn = 0; turn < turns.length; turn++) {
      if (budget.expired()) {
        insertAt(length - problem.last().length, sequence[first + turn]);
      } else {
        insertBest(sequence[first + turn], first);
        budget.charge(nanosPerInsertion / 2);
      }
    }
    return problem.valued(order);
  }

  /** Ignores the heat: iterated greedy has a constant temperature. */
  @Override
  public Moved improve(
      int[] start, double heat, double finalHeat, long seed, long lowerBound, Budget budget) {
    random = new SplittableRandom(seed);
    boolean neighboursMatter = problem.structure() != Structure.CRITICAL_PATH;
    int[] current = start.clone();
    int[] removed =
        new int[Math.min(neighboursMatter ? REMOVED_JOBS + 2 : REMOVED_JOBS, turns.length)];
    load(start);
    ValuedOrder best = problem.valued(start);
    long currentCost = best.value();
    long cost = polish(currentCost, budget);
    while (true) {
      if (cost <= currentCost
          || random.nextDouble() < StrictMath.exp((currentCost - cost) / temperature)) {
        System.arraycopy(order, 0, current, 0, length);
        currentCost = cost;
      }
      if (cost < best.value()) {
        best = new ValuedOrder(cost, order.clone());
      }
      if (budget.spent() || best.value() <= lowerBound) {
        return new Moved(best, current);
      }
      load(current);
      // Where neighbours must fit, taking out a run of them leaves the rest of the order whole.
      int run =
          neighboursMatter && random.nextBoolean()
              ? random.nextInt(turns.length - removed.length + 1)
              : -1;
      for (int count = 0; count < removed.length; count++) {
        removed[count] =
            removeAt(
                problem.first().length + (run < 0 ? random.nextInt(turns.length - count) : run));
      }
      for (int job : removed) {
        cost = insertBest(job);
        budget.charge(nanosPerInsertion);
      }
      cost = polish(cost, budget);
    }
  }

  /** Moves each job, in random turn, to its best place, until a whole round gains nothing. */
  private long polish(long startCost, Budget budget) {
    for (int turn = 0; turn < turns.length; turn++) {
      turns[turn] = order[problem.first().length + turn];
      Permutations.swap(turns, turn, random.nextInt(turn + 1));
    }
    long cost = startCost;
    for (int turn = 0, idle = 0;
        idle < turns.length && (turn % 16 != 15 || !budget.spent());
        turn++) {
      int position = 0;
      while (order[position] != turns[turn % turns.length]) {
        position++;
      }
      long reached = insertBest(removeAt(position));
      budget.charge(nanosPerInsertion);
      idle = reached < cost ? 0 : idle + 1;
      cost = reached;
    }
    return cost;
  }

  /** Ties go to a random place, which lets the search cross plateaus. */
  private long insertBest(int job) {
    return insertBest(
        job, random.nextInt(problem.first().length, length - problem.last().length + 1));
  }

  /** Puts a job in the first of its best places from a position on, and returns the makespan. */
  private long insertBest(int job, int firstTried) {
    inserted[0] = job;
    int from = problem.first().length;
    int to = length - problem.last().length;
    int best = from;
    long least = Long.MAX_VALUE;
    for (int tried = from, position = firstTried; tried <= to; tried++) {
      long cost = rows.makespan(position, position, inserted, 0, 1);
      if (cost < least) {
        least = cost;
        best = position;
      }
      position = position == to ? from : position + 1;
    }
    insertAt(best, job);
    return least;
  }

  private void insertAt(int position, int job) {
    System.arraycopy(order, position, order, position + 1, length++ - position);
    order[position] = job;
    rows.use(order, length, position, length - position - 1);
  }

  private int removeAt(int position) {
    int job = order[position];
    System.arraycopy(order, position + 1, order, position, --length - position);
    rows.use(order, length, position, length - position);
    return job;
  }

  private void load(int[] source) {
    System.arraycopy(source, 0, order, 0, order.length);
    length = order.length;
    rows.use(order, length, 0, 0);
  }
}
