package io.flowshop.solve;

import io.flowshop.description.Description;
import io.flowshop.line.LineRule;
import io.flowshop.line.TrialLines;
import io.flowshop.model.LineModel;
import io.flowshop.model.Objective;
import io.flowshop.problem.Problem;
import io.flowshop.support.Instances;
import io.flowshop.support.Plain;
import io.flowshop.support.Problems;
import io.flowshop.util.Records;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The kinds of problem that the contract tests go through. */
final class Contract {
  private static final int TRIES = Integer.getInteger("contract.tries", 25);

  private Contract() {}

  /** A description, on its own line or on one of the {@link TrialLines}. */
  record Kind(Description description, LineRule rule, boolean capped) {
    Kind(Description description, LineRule rule) {
      this(description, rule, false);
    }

    Problem draw(SplittableRandom random, int mostJobs) {
      Problem drawn = Problems.random(random, description, mostJobs);
      if (capped) {
        int[] order = drawn.withEnds(Instances.order(random, drawn.jobs()));
        return drawn.withCap(
            new Problem.Cap(
                Objective.FLOW_TIME, Objective.FLOW_TIME.cost(drawn.line()).value(order)));
      }
      if (!(rule instanceof LineModel)) {
        drawn = Records.with(drawn, "shop", Records.with(drawn.shop(), "skips", new int[0][]));
      }
      long ceiling = drawn.objective().cost(rule.line(drawn.shop())).ceiling();
      return Records.with(Records.with(drawn, "rule", rule), "ceiling", ceiling);
    }
  }

  static List<Kind> builtInKinds() {
    return Problems.kinds().stream().map(each -> new Kind(each, each.model())).toList();
  }

  static List<Kind> kinds() {
    List<Kind> kinds = new ArrayList<>(builtInKinds());
    for (TrialLines line : TrialLines.values()) {
      for (Objective objective : List.of(Objective.MAKESPAN, Objective.TARDINESS)) {
        kinds.add(new Kind(Problems.kind(LineModel.BUFFERED).with(objective), line));
      }
    }
    Stream.concat(Problems.floorKinds().stream(), Problems.hybridKinds().stream())
        .forEach(each -> kinds.add(new Kind(each, each.model())));
    for (LineModel model : LineModel.values()) {
      Stream.of(Objective.MAKESPAN, Objective.SETUP_TIME, Objective.CHANGES)
          .forEach(second -> kinds.add(new Kind(Problems.kind(model).with(second), model, true)));
    }
    return kinds;
  }

  static void forRandom(Kind kind, int mostJobs, BiConsumer<Problem, SplittableRandom> check) {
    for (int seed = 0; seed < TRIES; seed++) {
      SplittableRandom random = new SplittableRandom(seed + 1000L * kinds().indexOf(kind));
      Problem problem = kind.draw(random, mostJobs);
      try {
        check.accept(problem, random);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            e + " in " + Plain.show(problem).replaceAll("\\d{19}", "never"), e);
      }
    }
  }
}
