package io.flowshop.solve;

import io.flowshop.line.Structure;
import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.solve.bound.CoarseTimes;
import io.flowshop.solve.bound.Trees;
import io.flowshop.solve.bound.WalkBounds;
import io.flowshop.solve.bound.WalkCosts;
import io.flowshop.solve.bound.WalkGraph;
import io.flowshop.solve.heuristic.Annealing;
import io.flowshop.solve.heuristic.BidirectionalBeam;
import io.flowshop.solve.heuristic.ForwardBeam;
import io.flowshop.solve.heuristic.InsertionAnnealing;
import io.flowshop.solve.heuristic.IteratedGreedy;
import io.flowshop.solve.heuristic.LocalSearch;
import io.flowshop.solve.heuristic.TourSearch;
import io.flowshop.solve.sets.SetBound;
import io.flowshop.solve.sets.SetTable;
import io.flowshop.solve.subsets.Extender;
import io.flowshop.solve.tree.PlacementTree;
import io.flowshop.solve.tree.TreeSearch;
import io.flowshop.util.Lazy;
import io.flowshop.work.Budget;
import io.flowshop.work.Resources;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One thread's searches. Each is built when a task first needs it: no problem needs them all. */
public final class Toolbox {
  /** The share of a slot's memory that a beam may fill: alone, and beside dynamic programming. */
  private static final double BEAM_HEAP_SHARE = 0.4;

  private static final double SMALL_BEAM_HEAP_SHARE = 0.1;

  private static final double NANOS_PER_WALK_CHILD = 20;

  final Problem problem;

  /** The memory that a beam may fill. */
  final long beamBytes;

  final Lazy<CoarseTimes> coarse;
  final Lazy<Extender> extender;
  final Lazy<ForwardBeam> forwardBeam;
  final Lazy<Toolbox> relaxation;
  private final Kernel kernel;

  private final SharedTables shared;
  private final Map<Neighbourhood, LocalSearch> localSearches = new EnumMap<>(Neighbourhood.class);

  private boolean treeHasTable;

  private @Nullable WalkCosts walkCosts;
  private @Nullable TreeSearch treeSearch;
  private @Nullable TreeSearch walkTreeSearch;

  Toolbox(Problem problem, Kernel kernel, Resources here, SharedTables shared) {
    beamBytes =
        (long)
            ((Extender.suits(problem) && problem.structure() != Structure.CRITICAL_PATH
                    ? SMALL_BEAM_HEAP_SHARE
                    : BEAM_HEAP_SHARE)
                * here.bytesPerSlot());
    this.problem = problem;
    this.kernel = kernel;

    this.shared = shared;
    coarse = new Lazy<>(() -> new CoarseTimes(problem));
    extender = new Lazy<>(() -> new Extender(problem));
    forwardBeam = new Lazy<>(() -> new ForwardBeam(problem, kernel));
    relaxation = new Lazy<>(() -> ofRelaxation(problem.relaxation().orElseThrow(), kernel, here));
  }

  private static Toolbox ofRelaxation(Problem bare, Kernel kernel, Resources here) {
    return new Toolbox(
        bare, kernel, here.withHeap(here.heapBytes() / 4), new SharedTables(bare, 0, false));
  }

  LocalSearch localSearch(Neighbourhood kind, Budget budget) {
    return localSearches.computeIfAbsent(
        kind,
        unused ->
            switch (kind) {
              case INSERTIONS -> new IteratedGreedy(problem);
              case INSERTIONS_IN_LANES -> new InsertionAnnealing(problem, kernel);
              case SMALL_CHANGES -> new Annealing(problem);
              case STRETCHES -> new TourSearch(problem, budget);
            });
  }

  BidirectionalBeam bidirectionalBeam(int width, float boundWeight) {
    return new BidirectionalBeam(problem, Trees.childLoops(kernel), width, beamBytes, boundWeight);
  }

  /** Null if the table is too large, or the run ends first. */
  @Nullable SetBound setBound(long limit, Budget budget) {
    SetTable table = shared.table(limit, budget);
    return table == null ? null : table.open();
  }

  /** Null if the graph is too large, or the run ends first. */
  @Nullable WalkCosts walkCosts(Budget budget) {
    WalkGraph built = shared.graph(coarse.get(), budget);
    if (walkCosts == null && built != null) {
      walkCosts = new WalkCosts(coarse.get(), built);
    }
    return walkCosts;
  }

  /** It takes up the table of bounds by set as soon as this JVM has that. */
  TreeSearch treeSearch() {
    SetTable table = shared.tableIfBuilt();
    if (treeSearch == null || (table != null && !treeHasTable)) {
      treeHasTable = table != null;
      treeSearch =
          new TreeSearch(
              problem,
              Trees.of(problem, kernel, table),
              Trees.shift(problem),
              Trees.nanosPerNode(problem));
    }
    return treeSearch;
  }

  /**
   * Null if the run ends first. Any interval that branches at the front can also be searched
   * without.
   */
  @Nullable TreeSearch walkTreeSearch(int[] prices, Budget budget) {
    WalkCosts costs = walkCosts(budget);
    if (costs == null || !costs.accepts(prices)) {
      return budget.expired() ? null : treeSearch();
    }
    costs.setPrices(prices);
    if (walkTreeSearch == null) {
      walkTreeSearch =
          new TreeSearch(
              problem,
              new PlacementTree(problem, new WalkBounds(coarse.get(), costs)),
              Trees.shift(problem),
              NANOS_PER_WALK_CHILD * problem.jobs());
    }
    return walkTreeSearch;
  }
}
