package io.flowshop.result;

import io.flowshop.description.Constraint;
import io.flowshop.description.Description;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What was asked besides the line and the objective.
 *
 * @param buffers the places after each machine but the last
 * @param first the numbers of the jobs that open the order
 * @param last those of the jobs that close it
 * @param parallel how many machines each station has
 * @param shifts the values of --shifts
 * @param closed the values of --closed
 */
public record Constraints(
    Optional<List<Integer>> buffers,
    Optional<List<Integer>> first,
    Optional<List<Integer>> last,
    Optional<List<Integer>> parallel,
    Optional<List<String>> shifts,
    Optional<List<String>> closed) {
  /** Empty if nothing else was asked. */
  static Optional<Constraints> of(Description description) {
    Constraints all =
        new Constraints(
            ifAny(description.buffers()),
            ifAny(description.first()),
            ifAny(description.last()),
            ifAny(description.stations()),
            texts(description.all(Constraint.Shift.class)),
            texts(description.all(Constraint.Closing.class)));
    return Stream.of(all.buffers, all.first, all.last, all.parallel, all.shifts, all.closed)
            .anyMatch(Optional::isPresent)
        ? Optional.of(all)
        : Optional.empty();
  }

  private static Optional<List<String>> texts(List<? extends Constraint.OnMachine> times) {
    return ifAny(times.stream().map(Constraint.OnMachine::text).distinct().toList());
  }

  private static <T> Optional<List<T>> ifAny(List<T> list) {
    return list.isEmpty() ? Optional.empty() : Optional.of(list);
  }
}
