package io.flowshop.solve.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.model.LineModel;
import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.solve.heuristic.BidirectionalBeam;
import io.flowshop.solve.tree.Bounds;
import io.flowshop.solve.tree.Move;
import io.flowshop.solve.tree.PlacementTree;
import io.flowshop.solve.tree.Tree;
import io.flowshop.support.Instances;
import io.flowshop.support.Plain;
import io.flowshop.support.Problems;
import io.flowshop.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BoundsTest {
  @Property(tries = 400, seed = "1")
  void noBoundExceedsItsNodesBestCompletion(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem =
        Problems.makespan(Instances.random(random, 6, 8), Instances.papersModel(random));
    long optimum = Problems.optimum(problem);
    assertThat(best(problem, Trees.of(problem, Kernel.values()[random.nextInt(2)], null)))
        .isEqualTo(optimum);
    if (Trees.hasWalks(problem)) {
      CoarseTimes coarse = new CoarseTimes(problem);
      WalkCosts costs =
          new WalkCosts(coarse, WalkGraph.of(coarse, Budget.unlimited()).orElseThrow());
      WalkPrices pricing = WalkPrices.start(coarse, costs);
      for (int round = random.nextInt(60); round > 0 && !pricing.settled(); round--) {
        pricing = pricing.next(costs, coarse.coarseCutoff(problem.ceiling() + 1));
      }
      assertThat(coarse.toTicks(costs.toTicks(pricing.bound()))).isLessThanOrEqualTo(optimum);
      costs.setPrices(
          random.nextBoolean()
              ? pricing.best()
              : random
                  .doubles(pricing.best().length, -1e9, 1e9)
                  .mapToInt(costs::clampPrice)
                  .toArray());
      assertThat(best(problem, new PlacementTree(problem, new WalkBounds(coarse, costs))))
          .isEqualTo(optimum);
    }
  }

  @Property(tries = 200, seed = "3")
  void noSubtourBoundExceedsItsNodesBestTour(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem =
        Problems.makespan(
            Instances.random(random, random.nextInt(2, 8), 4, 0, random.nextInt(2, 100)),
            LineModel.NO_WAIT);
    assertThat(best(problem, new SubtourTree(problem, 0))).isEqualTo(Problems.optimum(problem));
  }

  @Property(tries = 200, seed = "2")
  void vectorAndScalarChildLoopsAgree(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = Problems.makespan(Instances.random(random, 40, 9), LineModel.BUFFERED);
    CoarseTimes coarse = new CoarseTimes(problem);
    List<String> results = new ArrayList<>();
    for (Kernel kernel : Kernel.values()) {
      ChildLoops loops = Trees.childLoops(kernel);
      SplittableRandom moves = new SplittableRandom(seed);
      List<Object> seen = new ArrayList<>();
      seen.add(
          new BidirectionalBeam(problem, loops, 5, Long.MAX_VALUE, 1)
              .run(
                  IntStream.range(0, problem.jobs()).toArray(),
                  0,
                  problem.jobs(),
                  problem.ceiling() + 1,
                  Budget.unlimited())
              .orElseThrow());
      for (Bounds bounds :
          List.of(new MachineBounds(coarse, loops), new SortedBounds(coarse, loops))) {
        for (int job : Instances.order(moves, coarse.jobs)) {
          long[] children = new long[coarse.jobs + 1];
          seen.add(bounds.expand(problem.ceiling() + 1, children));
          seen.add(children);
          bounds.push(Move.of(job, moves.nextBoolean()));
        }
      }
      results.add(Plain.show(seen));
    }
    assertThat(results.get(0)).isEqualTo(results.get(1));
  }

  /** Goes through the whole tree, checks each child's bound, and returns the best value in it. */
  private static long best(Problem problem, Tree tree) {
    if (tree.leaf() != null) {
      return problem.cost().value(tree.leaf());
    }
    long[] children = new long[problem.jobs() + 2];
    tree.forget();
    long best = Long.MAX_VALUE;
    for (long child : Arrays.copyOf(children, tree.expand(problem.ceiling() + 1, children))) {
      tree.push(Move.moveOf(child));
      long below = best(problem, tree);
      tree.pop(Move.moveOf(child));
      assertThat(Move.boundOf(child) << Trees.shift(problem)).isLessThanOrEqualTo(below);
      best = Math.min(best, below);
    }
    return best;
  }
}
