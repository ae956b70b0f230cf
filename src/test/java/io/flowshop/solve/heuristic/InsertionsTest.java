package io.flowshop.solve.heuristic;

import static io.flowshop.solve.heuristic.InsertionLoops.ALL_BITS;
import static io.flowshop.solve.heuristic.InsertionLoops.LANES;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.model.LineModel;
import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.support.Instances;
import io.flowshop.support.Problems;
import io.flowshop.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class InsertionsTest {
  private static final LineModel[] LINES = {LineModel.BUFFERED, LineModel.BLOCKING};

  @Property(tries = 40, seed = "1")
  void everyLaneHasTheMakespansOfThePlainReference(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = withEnds(random, random.nextInt(6, 12), 99);
    int[] order = problem.withEnds(Instances.order(random, problem.jobs()));
    int from = problem.first().length;
    int to = from + problem.freeJobs();
    for (Kernel kernel : Kernel.values()) {
      Insertions insertions = new Insertions(problem, 0, kernel);
      for (int length = Insertions.LONGEST_RUN; length > 0; length--) {
        int[] begins = random.ints(LANES, from, to - length + 1).toArray();
        insertions.evaluate(order, begins, length);
        for (int lane = 0; lane < LANES; lane++) {
          for (int position = 0; position <= order.length; position++) {
            boolean moves = position < begins[lane] || position > begins[lane] + length;
            assertThat((long) insertions.makespans[position][lane])
                .isEqualTo(
                    moves && position >= from && position <= to
                        ? problem.cost().value(moved(order, begins[lane], length, position))
                        : ALL_BITS);
          }
        }
      }
    }
  }

  @Property(tries = 30, seed = "2")
  void annealingFindsTheOptimumOfAFewJobsWhateverTheSizeOfTheirTimes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int greatest = random.nextBoolean() ? 99 : 1_000_000_000;
    Problem problem = withEnds(random, 6, greatest);
    long optimum = Problems.optimum(problem);

    Moved moved =
        new InsertionAnnealing(problem, Kernel.SCALAR)
            .improve(problem.listedOrder(), 3, 1, seed, optimum, Budget.unlimited().counted(1e-4));

    // Great times are rounded to 15 bits.
    assertThat(moved.found().value()).isBetween(optimum, optimum + greatest / 200);
    assertThat(problem.allows(moved.found().order())).isTrue();
    assertThat(problem.allows(moved.current())).isTrue();
  }

  private static Problem withEnds(SplittableRandom random, int jobs, int greatest) {
    return Problems.makespan(
            Instances.random(random, jobs, random.nextInt(1, 6), 1, greatest),
            LINES[random.nextInt(2)])
        .pinned(
            random.nextBoolean() ? new int[] {2} : new int[0],
            random.nextBoolean() ? new int[] {0} : new int[0]);
  }

  private static int[] moved(int[] order, int begin, int length, int position) {
    List<Integer> jobs = new ArrayList<>(Arrays.stream(order).boxed().toList());
    List<Integer> run = List.copyOf(jobs.subList(begin, begin + length));
    jobs.removeAll(run);
    jobs.addAll(position < begin ? position : position - length, run);
    return jobs.stream().mapToInt(job -> job).toArray();
  }
}
