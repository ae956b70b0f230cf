package io.flowshop.solve.subsets;

import io.flowshop.objective.Cost;
import io.flowshop.objective.Estimates;
import io.flowshop.objective.LowerBound;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.solve.sets.JobSets;
import io.flowshop.solve.sets.SetBound;
import io.flowshop.work.Budget;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes part of a layer from the one before, for any {@link Cost}. It belongs to one thread. */
public final class Extender {
  /** A task hands back once its blocks are so large. */
  private static final long MOST_BYTES = 8 << 20;

  private static final double NANOS_PER_SET = 800;

  private final Problem problem;
  private final JobSets sets;
  private final Cost cost;
  private final LowerBound lowerBound;
  private final Candidates candidates;
  private final int first;
  private final int memory;
  private final int unsettledJobs;
  private final long[] weights;
  private final long[] state;

  /** The fixed jobs, and between them as much of the order in hand as is needed. */
  private final int[] order;

  // By candidate: its state, its bound, the kind of its last job, and its parent's index.
  private long[] states = {};
  private long[] bounds = {};
  private int[] kinds = {};
  private int[] parentsAt = {};

  private Layout before;
  private Layout layout;
  private int length;
  private long nodes;
  private long least;
  private @Nullable ValuedOrder found;

  public Extender(Problem problem) {
    this.problem = problem;
    sets = new JobSets(problem);
    cost = problem.cost();
    lowerBound = Estimates.lowerBound(cost);
    candidates = new Candidates(new Dominance(problem));
    first = problem.first().length;
    memory = cost.memory();
    unsettledJobs = Math.min(memory, problem.line().unsettledJobs());
    weights = problem.shop().weights();
    state = cost.firstState();
    order = problem.listedOrder();
    before = new Layout(problem, 0);
    layout = before;
  }

  /** Whether states can be compared, and enough orders end alike for that to pay. */
  public static boolean suits(Problem problem) {
    Cost cost = problem.cost();
    return cost.allowsDominance()
        && problem.freeJobs() > 0
        && JobSets.fit(problem)
        && StrictMath.pow(problem.jobs(), cost.memory()) < 0x1p40;
  }

  /** Without a table, each state that is not dominated gets the cost's own bound. */
  public Extended extend(Extension extension, @Nullable SetBound table, Budget budget) {
    length = extension.length();
    before = new Layout(problem, length - 1);
    layout = new Layout(problem, length);
    nodes = 0;
    least = extension.cutoff();
    found = null;
    BlockWriter writer = new BlockWriter(layout);
    Parents parents = new Parents(sets, extension);
    long set = parents.nextSet();
    while (set < extension.to()) {
      long nodesBefore = nodes;
      extendTo(set, parents, extension.cutoff(), table, writer, budget);
      budget.charge(NANOS_PER_SET + 10 * (nodes - nodesBefore) * cost.nanosPerJob());
      if (budget.expired()) {
        return new Extended(List.of(), extension.from(), least, found, nodes);
      }
      set = parents.nextSet();
      if (writer.bytes() > MOST_BYTES || budget.spent()) {
        break;
      }
    }
    return new Extended(writer.finish(), Math.min(set, extension.to()), least, found, nodes);
  }

  private void extendTo(
      long set,
      Parents parents,
      long cutoff,
      @Nullable SetBound table,
      BlockWriter writer,
      Budget budget) {
    candidates.clear();
    if (table != null) {
      table.select(set);
    }
    long restWeight = sets.sumOfRest(set, weights);

    for (int kind = 0; kind < sets.kinds(); kind++) {
      if (parents.leadsTo(kind, set)) {
        order[first + length - 1] = sets.nextJob(set - sets.stride(kind), kind);
        appendToAll(parents.block(kind), parents.place(kind), restWeight, cutoff, table);
      }
    }
    for (int place = 0, count = candidates.sift(budget); place < count; place++) {
      keep(candidates.kept(place), set, parents, cutoff, table == null, writer, budget);
    }
    for (int kind = 0; kind < sets.kinds(); kind++) {
      if (parents.leadsTo(kind, set)) {
        parents.advance(kind);
      }
    }
  }

  /** Puts the last job of the order in hand after each state of a parent. */
  private void appendToAll(
      Block block, int parent, long restWeight, long cutoff, @Nullable SetBound table) {
    int position = first + length - 1;
    long[] words = block.words();
    for (int at = block.starts()[parent]; at < block.starts()[parent + 1]; at += before.stride) {
      nodes++;
      before.readState(words, at, state);
      writeOrder(words, at, length - 1 - memory);
      cost.append(state, order, position, state);
      long bound = table == null ? 0 : table.of(state, order, position + 1);
      if (bound < cutoff) {
        addCandidate(bound, at, restWeight);
      }
    }
  }

  private void addCandidate(long bound, int parentAt, long restWeight) {
    int index = candidates.size();
    if (index == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * index + 16);
      states = Arrays.copyOf(states, Math.multiplyExact(bounds.length, state.length));
      kinds = Arrays.copyOf(kinds, bounds.length);
      parentsAt = Arrays.copyOf(parentsAt, bounds.length);
    }
    int position = first + length - 1;
    System.arraycopy(state, 0, states, index * state.length, state.length);
    bounds[index] = bound;
    kinds[index] = sets.kindOf(order[position]);
    parentsAt[index] = parentAt;
    long ending = 0;
    long unpaidWeight = restWeight;
    for (int back = 0; back < memory && back <= position; back++) {
      int job = order[position - back];
      // Where only a setup depends on the last job, its group is all that matters.
      ending =
          ending * order.length
              + (unsettledJobs == 0 ? problem.shop().setupTable().groups()[job] : job);
      unpaidWeight += back < unsettledJobs ? weights[job] : 0;
    }
    candidates.add(state, unpaidWeight, ending);
  }

  private void keep(
      int index,
      long set,
      Parents parents,
      long cutoff,
      boolean needsBound,
      BlockWriter writer,
      Budget budget) {
    long[] parentWords = parents.block(kinds[index]).words();
    int job = sets.nextJob(set - sets.stride(kinds[index]), kinds[index]);
    long bound = bounds[index];
    if (needsBound || length == problem.freeJobs()) {
      writeOrder(parentWords, parentsAt[index], 0);
      order[first + length - 1] = job;
      if (length == problem.freeJobs()) {
        long value = cost.evaluate(order);
        found = value < (found == null ? cutoff : found.value()) ? problem.valued(order) : found;
        return;
      }
      writeRest(set);
      System.arraycopy(states, index * state.length, state, 0, state.length);
      bound = lowerBound.of(state, order, first + length);
      budget.charge(6 * (order.length - length) * cost.nanosPerJob());
    }
    if (bound < cutoff) {
      int at = writer.add(set);
      layout.writeState(states, index * state.length, bound, writer.words(), at);
      layout.writeJobs(parentWords, parentsAt[index], length - 1, job, writer.words(), at);
      least = Math.min(least, bound);
    }
  }

  /** Writes a parent's jobs into the order, from this place among them on. */
  private void writeOrder(long[] words, int at, int fromPlace) {
    for (int place = Math.max(0, fromPlace); place < length - 1; place++) {
      order[first + place] = before.job(words, at, place);
    }
  }

  private void writeRest(long set) {
    for (int kind = 0, position = first + length; kind < sets.kinds(); kind++) {
      int[] jobs = sets.jobs(kind);
      for (int index = sets.placed(set, kind); index < jobs.length; index++) {
        order[position++] = jobs[index];
      }
    }
  }
}
