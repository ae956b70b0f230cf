package io.flowshop.io.read;

import io.flowshop.io.Text;
import io.flowshop.model.InputException;
import io.flowshop.model.Instance;
import io.flowshop.result.Reading;
import io.flowshop.util.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Applies --machines and --ignore to a draft of any layout, and checks that every flag found its
 * name.
 */
public final class Selection {
  private static final int MOST_LISTED = 20;

  private Selection() {}

  public static Draft apply(Draft draft, Hints given, Remarks remarks) {
    List<String> labels = labels(draft.machineNames);
    numberIfEmpty(draft.jobNames, "j", draft.jobs);
    numberIfEmpty(draft.machineNames, "M", draft.machines);
    List<String> jobs = Cell.texts(draft.jobNames);
    List<String> machines = Cell.texts(draft.machineNames);
    List<String> known = new ArrayList<>(Lists.map(remarks.parts, Reading.Part::name));
    known.addAll(machines);
    Hints hints = given.rejoined(known.stream());
    hints.columns().keySet().forEach(name -> require("--column", name, known));
    hints.machines().forEach(name -> require("--machines", name, machines));
    known.addAll(jobs);
    if (!hints.ignoreIsSaved()) {
      hints.ignore().forEach(name -> require("--ignore", name, known));
    }
    List<Integer> route = new ArrayList<>();
    hints.machines().forEach(name -> route.addAll(called(name, machines)));
    if (hints.machines().isEmpty()) {
      labels.stream()
          .filter(name -> hints.ignore().stream().noneMatch(each -> isCalled(each, name)))
          .forEach(name -> remarks.state("machines", name));
      if (hints.ignore().isEmpty()) {
        return draft;
      }
      route.addAll(Lists.of(machines.size(), index -> index));
    }
    IntStream.range(0, machines.size())
        .filter(index -> !route.contains(index))
        .forEach(at -> remarks.part("machine", machines.get(at), Role.OTHER, Remarks.NOT_LISTED));
    return draft.select(
        notIgnored(IntStream.range(0, draft.jobs), jobs, "job", hints, remarks),
        notIgnored(route.stream().mapToInt(index -> index), machines, "machine", hints, remarks));
  }

  /** The machines' names without their units, if those tell them apart. */
  public static List<String> labels(List<Cell> machines) {
    List<String> labels = Lists.map(machines, cell -> cell.heading().label());
    return Set.copyOf(labels).size() == labels.size() && !labels.contains("")
        ? labels
        : Cell.texts(machines);
  }

  private static int[] notIgnored(
      IntStream indexes, List<String> names, String kind, Hints hints, Remarks remarks) {
    // A number that has named a column without a heading does not also name a job.
    List<String> left =
        Lists.filter(
            hints.ignore(),
            name -> remarks.parts.stream().noneMatch(part -> isCalled(part.name(), name)));
    IntStream.Builder kept = IntStream.builder();
    for (int index : indexes.toArray()) {
      if (left.stream().anyMatch(each -> isCalled(names.get(index), each))) {
        remarks.part(kind, names.get(index), Role.OTHER, Remarks.AS_ASKED);
      } else {
        kept.add(index);
      }
    }
    return kept.build().toArray();
  }

  static void require(String flag, String name, List<String> known) {
    if (called(name, known).isEmpty()) {
      throw new InputException(
          "%s names %s, which the file does not have. Use one of: %s.",
          flag, Cell.quote(name), Text.list(known, MOST_LISTED));
    }
  }

  private static boolean isCalled(String text, String name) {
    return !called(name, List.of(text)).isEmpty();
  }

  /** The machines that a name means. It may also be that of a machine's column, as "Cut time". */
  private static List<Integer> called(String name, List<String> known) {
    MachineNames machines = new MachineNames(known);
    return machines.all(machines.all(name).isEmpty() ? Heading.of(name).machine() : name);
  }

  private static void numberIfEmpty(List<Cell> names, String prefix, int count) {
    if (names.isEmpty()) {
      names.addAll(Lists.map(Instance.numbered(prefix, count), Cell.ZERO::withText));
    }
  }
}
