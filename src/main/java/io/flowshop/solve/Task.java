package io.flowshop.solve;

import io.flowshop.objective.Estimates;
import io.flowshop.solve.bound.Bounded;
import io.flowshop.solve.bound.CoarseTimes;
import io.flowshop.solve.bound.PositionBound;
import io.flowshop.solve.bound.PositionPrices;
import io.flowshop.solve.bound.Priced;
import io.flowshop.solve.bound.TourBound;
import io.flowshop.solve.bound.WalkCosts;
import io.flowshop.solve.bound.WalkPrices;
import io.flowshop.solve.heuristic.BidirectionalBeam;
import io.flowshop.solve.heuristic.Built;
import io.flowshop.solve.heuristic.ForwardBeam;
import io.flowshop.solve.heuristic.IteratedGreedy;
import io.flowshop.solve.heuristic.LocalSearch;
import io.flowshop.solve.heuristic.Steering;
import io.flowshop.solve.outcome.Outcome;
import io.flowshop.solve.sets.SetTables;
import io.flowshop.solve.sets.Tabulated;
import io.flowshop.solve.subsets.Extension;
import io.flowshop.solve.tree.Explored;
import io.flowshop.solve.tree.Interval;
import io.flowshop.solve.tree.TreeSearch;
import io.flowshop.work.Budget;
import org.jspecify.annotations.Nullable;

/** One bounded piece of the solver's work. It runs on an executor, with that thread's tools. */
public sealed interface Task {
  Outcome run(Toolbox tools, Budget budget);

  /** Build NEH's order. */
  record Construct() implements Task {
    @Override
    public Outcome run(Toolbox tools, Budget budget) {
      return new Built(
          ((IteratedGreedy) tools.localSearch(Neighbourhood.INSERTIONS, budget)).construct(budget),
          0);
    }
  }

  /** Carry a local search on. See {@link LocalSearch#improve}. */
  record Improve(
      Neighbourhood kind, int[] start, double heat, double finalHeat, long seed, long lowerBound)
      implements Task {
    @Override
    public Outcome run(Toolbox tools, Budget budget) {
      return tools
          .localSearch(kind, budget)
          .improve(start, heat, finalHeat, seed, lowerBound, budget);
    }
  }

  /**
   * Run one beam search from both ends of the positions {@code [from, to)} of the reference order.
   */
  record TwoEndedPass(int width, float boundWeight, int[] reference, int from, int to, long cutoff)
      implements Task {
    int length() {
      return to - from;
    }

    @Override
    public Outcome run(Toolbox tools, Budget budget) {
      BidirectionalBeam beam = tools.bidirectionalBeam(width, boundWeight);
      return new Built(beam.run(reference, from, to, cutoff, budget).orElse(null), beam.expanded());
    }
  }

  /**
   * Run one beam search that rearranges the positions {@code [from, to)} of the reference order.
   * See {@link Steering#around}.
   */
  record ForwardPass(int width, int[] reference, int from, int to, double[] sizes, double urgency)
      implements Task {
    @Override
    public Outcome run(Toolbox tools, Budget budget) {
      ForwardBeam beam = tools.forwardBeam.get();
      int used = Math.min(width, beam.widest(tools.beamBytes));
      Steering steering =
          Steering.around(Estimates.guide(tools.problem.cost()), reference, sizes, urgency);
      return new Built(
          beam.run(used, reference, from, to, steering, budget).orElse(null),
          (long) used * (to - from));
    }
  }

  /** Carry on with the prices of the walk bound, or start on them. */
  record Price(@Nullable WalkPrices prices, long incumbent) implements Task {
    @Override
    public Outcome run(Toolbox tools, Budget budget) {
      WalkCosts walks = tools.walkCosts(budget);
      if (walks == null) {
        return new Priced(prices, 0, !budget.expired());
      }
      CoarseTimes coarse = tools.coarse.get();
      WalkPrices next =
          prices != null && walks.accepts(prices.best()) ? prices : WalkPrices.start(coarse, walks);
      do {
        next = next.next(walks, coarse.coarseCutoff(incumbent));
        budget.charge(walks.nanosPerPricing());
      } while (!next.settled() && !budget.spent());
      return new Priced(next, coarse.toTicks(walks.toTicks(next.bound())), next.settled());
    }
  }

  /** Search an interval of the tree: with the walk bound if there are prices for it. */
  record Explore(Interval interval, long cutoff, int @Nullable [] prices) implements Task {
    @Override
    public Outcome run(Toolbox tools, Budget budget) {
      TreeSearch search =
          prices == null ? tools.treeSearch() : tools.walkTreeSearch(prices, budget);
      return search == null
          ? new Explored(null, interval, 0)
          : search.explore(interval, cutoff, budget);
    }
  }

  /** Build the table of bounds by set, which the JVM then keeps. */
  record Tabulate(long limit) implements Task {
    @Override
    public Outcome run(Toolbox tools, Budget budget) {
      boolean isBuilt = tools.setBound(limit, budget) != null;
      budget.charge(isBuilt ? 1e9 * SetTables.seconds(tools.problem) : 0);
      return new Tabulated(isBuilt);
    }
  }

  /**
   * Make part of a layer of the dynamic programming, with the table of this limit unless that is 0.
   */
  record Extend(Extension extension, long tableLimit) implements Task {
    @Override
    public Outcome run(Toolbox tools, Budget budget) {
      return tools
          .extender
          .get()
          .extend(extension, tableLimit == 0 ? null : tools.setBound(tableLimit, budget), budget);
    }
  }

  /** Carry on with the prices of the position bound, or start on them. */
  record PricePositions(@Nullable PositionPrices prices) implements Task {
    @Override
    public Outcome run(Toolbox tools, Budget budget) {
      PositionPrices next = new PositionBound(tools.problem).improve(prices, budget);
      return new Bounded(next.bound(), next.settled() ? null : next);
    }
  }

  /** Work out the bound from tours. */
  record BoundByTours() implements Task {
    @Override
    public Outcome run(Toolbox tools, Budget budget) {
      return new Bounded(TourBound.of(tools.problem, budget), null);
    }
  }

  /** Run a task on the problem's {@linkplain Problem#relaxation relaxed} one. */
  record OnRelaxation(Task task) implements Task {
    @Override
    public Outcome run(Toolbox tools, Budget budget) {
      return task.run(tools.relaxation.get(), budget);
    }
  }
}
