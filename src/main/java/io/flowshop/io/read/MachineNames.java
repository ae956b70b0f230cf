package io.flowshop.io.read;

import io.flowshop.io.Text;
import io.flowshop.model.InputException;
import io.flowshop.util.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The names of a line's machines, and the ways in which other files and flags refer to them. */
public final class MachineNames {

  private final List<Heading> machines;

  public MachineNames(List<String> names) {
    machines = names.stream().map(Heading::of).toList();
  }

  /** The machine that a flag names, with or without its unit. */
  public int require(String flag, String name) {
    Optional<Integer> machine = index(name);
    if (machine.isEmpty()) {
      throw new InputException(
          "%s names %s, which is no machine. Use one of %s.", flag, Cell.quote(name), listed());
    }
    return machine.get();
  }

  public String listed() {
    return Text.list(machines.stream().map(Heading::label).toList());
  }

  /** The machine of this name, if there is one. A name that fits several is refused. */
  public Optional<Integer> index(String name) {
    List<Integer> found = all(name);
    if (found.size() > 1) {
      throw new InputException(
          "%s fits several machines. Write one of %s in full.",
          Cell.quote(name),
          Text.list(found.stream().map(each -> machines.get(each).text()).toList()));
    }
    return found.stream().findFirst();
  }

  /** The one rule for a name: as it is written, else in any case, else without its unit. */
  List<Integer> all(String name) {
    return Stream.<Predicate<Heading>>of(
            machine -> machine.text().equals(name),
            machine -> machine.text().equalsIgnoreCase(name),
            machine -> machine.label().equalsIgnoreCase(name),
            machine ->
                machine.unit().isEmpty()
                    && machine.text().equalsIgnoreCase(Heading.of(name).label()))
        .map(this::where)
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The machines whose names stand in a text, other than as a part of a longer one's. */
  public List<Integer> named(String text) {
    if (all(text).size() == 1) {
      return all(text);
    }
    String words = spaced(text);
    List<String> found =
        machines.stream()
            .map(machine -> spaced(machine.label()))
            .filter(name -> name.strip().length() > 1 ? words.contains(name) : words.equals(name))
            .filter(name -> !name.isBlank())
            .toList();
    Predicate<String> standsAlone =
        own -> Lists.filter(found, name -> name.contains(own)).equals(List.of(own));
    return found.isEmpty()
        ? List.of()
        : where(machine -> standsAlone.test(spaced(machine.label())));
  }

  private List<Integer> where(Predicate<Heading> fits) {
    return Lists.filter(Lists.of(machines.size(), at -> at), at -> fits.test(machines.get(at)));
  }

  private static String spaced(String text) {
    return " " + Vocabulary.folded(text) + " ";
  }

  /** An empty cell stands for all machines, as does a word for that. */
  List<Integer> machinesOf(Cell name) {
    Optional<Integer> machine = index(name.text());
    if (machine.isEmpty() && !name.text().matches("(?i)|\\*|all|any|alle")) {
      throw noMachine(name);
    }
    return machine.stream().toList();
  }

  InputException noMachine(Cell name) {
    return name.error(
        "%s is no machine of the instance. Use one of %s, or leave it empty to mean all.",
        name.quoted(), listed());
  }
}
