package io.flowshop.io.read;

import static java.util.Objects.requireNonNull;

import io.flowshop.io.Text;
import io.flowshop.model.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Finds the order of a routing's machines: by its step numbers, or else by the order of its rows.
 *
 * @param jobs each job's rows, by machine
 * @param machine the column of the machines' names
 * @param step the column of the step numbers
 */
record Route(Collection<Map<String, Row>> jobs, int machine, Optional<Integer> step) {

  List<Cell> machines(Hints hints, Remarks remarks) {
    Map<String, Cell> seen = new LinkedHashMap<>();
    for (Map<String, Row> rows : jobs) {
      rows.forEach((name, row) -> seen.computeIfAbsent(name, unused -> row.cell(machine)));
    }
    List<String> listed = List.copyOf(seen.keySet());
    if (!hints.machines().isEmpty()) {
      return List.copyOf(seen.values());
    }
    Optional<List<String>> common = commonOrder(listed);
    if (step.isPresent()) {
      return common.orElseThrow(Route::jobShop).stream().map(seen::get).toList();
    }
    List<String> numbered = byNumber(listed).orElse(common.orElse(listed));
    // M1, M10, M2 is a sort by name, but WC30, WC10, WC20 may well be the route.
    List<String> route = countsUp(numbered) ? numbered : common.orElse(numbered);
    if (common.isEmpty() || !common.get().equals(numbered)) {
      remarks.guess(
          "Every job is taken to pass the machines in the order %s%s Give the right one with"
              + " --machines.%s",
          Text.list(route),
          common.isEmpty() || route.equals(numbered)
              ? ", although some rows have another."
              : ", as the rows do, although their numbers suggest another.",
          common.isEmpty()
              ? " If jobs do take different routes, the file is a job shop, which Flowshop does"
                  + " not solve."
              : "");
    }
    return route.stream().map(seen::get).toList();
  }

  /** An order that every job follows, though each may skip machines; empty if there is none. */
  private Optional<List<String>> commonOrder(List<String> machines) {
    Map<String, Set<String>> before = new LinkedHashMap<>();
    machines.forEach(name -> before.put(name, new HashSet<>()));
    for (Map<String, Row> rows : jobs) {
      List<String> stops = new ArrayList<>(rows.keySet());
      ToDoubleFunction<String> number =
          name -> step.map(requireNonNull(rows.get(name))::text).map(Times::roughly).orElse(0.0);
      stops.sort(Comparator.comparingDouble(number));
      for (int stop = 1; stop < stops.size(); stop++) {
        requireNonNull(before.get(stops.get(stop))).add(stops.get(stop - 1));
      }
    }
    Set<String> order = new LinkedHashSet<>();
    while (!before.isEmpty()) {
      Optional<String> next =
          before.keySet().stream().filter(name -> order.containsAll(before.get(name))).findFirst();
      if (next.isEmpty()) {
        return Optional.empty();
      }
      order.add(next.get());
      before.remove(next.get());
    }
    return Optional.of(List.copyOf(order));
  }

  /** By their numbers, if the names differ in nothing else. */
  static Optional<List<String>> byNumber(List<String> names) {
    boolean numbered =
        names.stream().allMatch(name -> name.matches("\\D*+\\d{1,9}"))
            && names.stream().map(name -> name.replaceAll("\\d", "")).distinct().count() == 1;
    return numbered
        ? Optional.of(names.stream().sorted(Comparator.comparingInt(Route::number)).toList())
        : Optional.empty();
  }

  private static boolean countsUp(List<String> names) {
    return names.stream().allMatch(name -> name.matches("\\D*+\\d{1,9}"))
        && !names.isEmpty()
        && number(names.get(0)) <= 1
        && number(names.get(names.size() - 1)) - number(names.get(0)) == names.size() - 1;
  }

  private static int number(String name) {
    return Integer.parseInt(name.replaceAll("\\D", ""));
  }

  private static InputException jobShop() {
    return new InputException(
        "by their step numbers the jobs visit the machines in different orders, so the file is a"
            + " job shop. Flowshop needs one machine order for all jobs; give it with --machines,"
            + " or use a job shop solver.");
  }
}
