package io.flowshop.search.enumerate;

import io.flowshop.line.BufferedLine;
import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an enumeration works out for each order: the problem's value, and any criterion. */
record Evaluated(Problem problem, @Nullable Criterion criterion) {
  /** The problem's line, and then those of the criterion. */
  List<Line> lines() {
    List<Line> lines = new ArrayList<>(List.of(problem.line()));
    if (criterion != null) {
      lines.add(BufferedLine.of(Shop.of(criterion.minuend())));
      if (criterion.subtrahend() != null) {
        lines.add(BufferedLine.of(Shop.of(criterion.subtrahend())));
      }
    }
    return lines;
  }

  /** None of those values is greater. */
  long ceiling() {
    return lines().stream().skip(1).mapToLong(Line::ceiling).reduce(problem.ceiling(), Math::max);
  }
}
