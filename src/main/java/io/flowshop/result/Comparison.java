package io.flowshop.result;

import io.flowshop.description.Description;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The result of {@code compare}: the paper's Tables V and VI. The distribution is the benchmark's.
 */
public record Comparison(
    Description description,
    Status status,
    List<Row> rows,
    List<Heuristic> heuristics,
    List<LeftOut> leftOut,
    Optional<List<Bin>> distribution,
    Optional<Statistics> statistics,
    Run run)
    implements Result {
  @Override
  public String command() {
    return "compare";
  }

  @Override
  public Optional<Failures> failures() {
    return winner().failures();
  }

  /** The row with the best order. */
  public Row winner() {
    return Collections.min(rows, Comparator.comparing(row -> row.best().value()));
  }

  /** The order that one of the field's classic rules builds. */
  public record Heuristic(String name, BigDecimal value, List<Integer> order) {}

  /**
   * One search. Its gap is how far its best lies above a complete benchmark's, as a share of that.
   */
  public record Row(
      String name,
      int algorithm,
      Space space,
      Method method,
      Status status,
      BigInteger orders,
      BigInteger ordersCovered,
      TiedOrder best,
      TiedOrder worst,
      Optional<SearchResult.LeastCriterion> criterion,
      Optional<Double> gap,
      Optional<Failures> failures,
      double seconds) {}
}
