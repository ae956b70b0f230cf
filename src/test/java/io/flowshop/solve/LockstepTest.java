package io.flowshop.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.description.Description;
import io.flowshop.model.LineModel;
import io.flowshop.model.Objective;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Compiler;
import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.solve.outcome.Outcome;
import io.flowshop.support.Plain;
import io.flowshop.support.Problems;
import io.flowshop.work.Budget;
import io.flowshop.work.Capacity;
import io.flowshop.work.Plan;
import io.flowshop.work.TimeSource;
import io.flowshop.work.Wave;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Counted work must not depend on who runs a task, when, or after which others. */
class LockstepTest {
  @ParameterizedTest
  @CsvSource({
    "SYNCHRONOUS, MAKESPAN, 16, 4",
    "SYNCHRONOUS, MAKESPAN, 45, 12",
    "BUFFERED, MAKESPAN, 45, 15",
    "BLOCKING, MAKESPAN, 17, 6",
    "NO_WAIT, MAKESPAN, 150, 8",
    "NO_IDLE, MAKESPAN, 60, 15",
    "BUFFERED, FLOW_TIME, 17, 8",
    "BLOCKING, FLOW_TIME, 40, 6"
  })
  @Tag("slow")
  void anyScheduleOfTasksGivesTheSameSteps(
      LineModel model, Objective objective, int jobs, int machines) {
    Problem problem =
        Compiler.compile(
            Description.of(Taillard.generate(jobs, machines, 123456789), model).with(objective));
    assertThat(steps(problem, 0.25, Kernel.SCALAR, 1))
        .hasSizeGreaterThan(5)
        .isEqualTo(steps(problem, 0.25, Kernel.best(), 2));
  }

  @Tag("slow")
  @Test
  void everyKindOfProblemIsRepeatable() {
    SplittableRandom random = new SplittableRandom(33);
    for (Description kind :
        Stream.concat(Problems.kinds().stream(), Problems.floorKinds().stream()).toList()) {
      Problem problem = Problems.random(random, kind, 24);
      assertThat(steps(problem, 0.1, Kernel.SCALAR, 1))
          .as("%s", kind)
          .isEqualTo(steps(problem, 0.1, Kernel.best(), 2));
    }
  }

  @Test
  void aRoundThatIsCutShortStartsAgain() {
    Problem problem = Problems.makespan(Taillard.named("ta051").orElseThrow(), LineModel.BUFFERED);
    Solver begun = new Solver(problem, 1, Solver.start(problem), TimeSource.SYSTEM);
    Lockstep lockstep = new Lockstep(begun, 5, 5);
    Plan.Worker<Lockstep.Counted, Lockstep.Reply> worker = lockstep.plan().open();
    List<Lockstep.Counted> tasks = out(lockstep);
    tasks.forEach(task -> lockstep.accept(task, worker.run(task, Budget.of(1, () -> true)), 0));
    assertThat(lockstep.hasAnswer()).as("cancelled tasks count for nothing").isFalse();
    tasks.forEach(task -> lockstep.accept(task, worker.run(task, Budget.unlimited()), 0));
    assertThat(lockstep.hasAnswer()).isTrue();
    assertThat(Plain.show(lockstep.snapshot())).isEqualTo(Plain.show(begun.snapshot()));
  }

  /** Every task and its work, and then the end. Tasks run in a random order, on so many workers. */
  private static List<String> steps(Problem problem, double work, Kernel kernel, int workers) {
    Lockstep lockstep =
        new Lockstep(new Solver(problem, 1, Solver.start(problem), TimeSource.SYSTEM), work, work);
    SplittableRandom random = new SplittableRandom(workers);
    List<Plan.Worker<Task, Outcome>> pool =
        Stream.generate(() -> new SolvePlan(problem, true).open(kernel, Lockstep.PLANNED))
            .limit(workers)
            .toList();
    List<String> steps = new ArrayList<>();
    List<Lockstep.Counted> waiting = new ArrayList<>();
    while (!lockstep.finished()) {
      for (Lockstep.Counted task : out(lockstep)) {
        steps.add(Plain.show(task));
        waiting.add(task);
      }
      Lockstep.Counted task = waiting.remove(random.nextInt(waiting.size()));
      Budget budget = Budget.unlimited().counted(task.slice());
      Outcome outcome = pool.get(random.nextInt(workers)).run(task.task(), budget);
      lockstep.accept(
          task, new Lockstep.Reply(outcome, 1e-4 + budget.usedSeconds()), random.nextDouble());
    }
    // Tasks that were made as the last outcomes came in.
    out(lockstep).forEach(task -> steps.add(Plain.show(task)));
    steps.add(Plain.show(lockstep.solver().incumbent()) + " " + lockstep.solver().lowerBound());
    return steps;
  }

  private static List<Lockstep.Counted> out(Lockstep lockstep) {
    return lockstep
        .nextWave(new Capacity(99, 0, 0, 99, 1, 0, 1))
        .map(Wave::tasks)
        .orElse(List.of());
  }
}
