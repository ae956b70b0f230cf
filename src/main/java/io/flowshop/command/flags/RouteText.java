package io.flowshop.command.flags;

import io.flowshop.description.Constraint;
import io.flowshop.model.InputException;
import io.flowshop.model.Unit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Reads the values of --station, --wait and --no-pause, and refuses those that contradict each
 * other.
 */
final class RouteText {
  private RouteText() {}

  static Resolver.Deferred stations(List<String> texts) {
    List<String> given = texts.stream().filter(text -> !text.isEmpty()).toList();
    for (String text : given) {
      if (!text.matches("[^=]*[^=\\s][^=]*=.*\\S.*")) {
        throw new InputException(
            "'%s' is no station. Write NAME=COLUMNS, such as Press=Large,Small.", text);
      }
    }
    return shop -> {
      List<Constraint.Station> stations = new ArrayList<>();
      given.forEach(text -> stations.add(station(text, shop, stations)));
      return List.copyOf(stations);
    };
  }

  private static Constraint.Station station(
      String text, Resolver shop, List<Constraint.Station> earlier) {
    String name = text.substring(0, text.indexOf('=')).strip();
    List<Integer> machines =
        Flag.Form.NAMES.split(text.substring(text.indexOf('=') + 1)).stream()
            .map(column -> shop.machine("--station", column))
            .distinct()
            .sorted()
            .toList();
    for (Constraint.Station other : earlier) {
      if (other.name().equalsIgnoreCase(name)) {
        throw new InputException(
            "--station names %s twice. List all its columns in one flag.", name);
      }
      for (int machine : machines) {
        if (other.machines().contains(machine)) {
          throw new InputException(
              "--station puts %s in both %s and %s. Keep it in one of them.",
              shop.label(machine), other.name(), name);
        }
      }
    }
    for (int machine = machines.get(0); machine < machines.get(machines.size() - 1); machine++) {
      if (!machines.contains(machine)) {
        throw new InputException(
            "--station %s: %s stands between its columns, so its place in the route is unclear. Put"
                + " them side by side, in the sheet or with --machines.",
            name, shop.label(machine));
      }
    }
    if (shop.machines()
        .get()
        .index(name)
        .filter(index -> !machines.contains(index + 1))
        .isPresent()) {
      throw new InputException(
          "--station %s has the name of another machine. Choose another name.", name);
    }
    return new Constraint.Station(name, machines);
  }

  static Resolver.Deferred waits(List<String> texts) {
    List<Resolver.Deferred> parsed = texts.stream().map(RouteText::waitAt).toList();
    return shop -> {
      List<Constraint> waits = parsed.stream().flatMap(each -> each.in(shop).stream()).toList();
      Set<Integer> seen = new HashSet<>();
      for (Constraint wait : waits) {
        int machine = ((Constraint.Wait) wait).machine();
        if (!seen.add(machine)) {
          throw new InputException(
              "--wait has two waits after %s. Give it one, such as 5..10.", shop.label(machine));
        }
      }
      return waits;
    };
  }

  private static Resolver.Deferred waitAt(String text) {
    String[] ends = ShopText.value(text).split("\\s*\\.\\.\\s*", -1);
    if (ShopText.machine(text).isEmpty()
        || ends.length > 2
        || !String.join("", ends).matches("\\d[^-]*")) {
      throw new InputException(
          "'%s' is no wait. Write STATION=LEAST or STATION=LEAST..LONGEST, such as Paint=90 or"
              + " Mix=0..10.",
          text);
    }
    Parse.Length least = Parse.length("--wait", ends[0].isEmpty() ? "0" : ends[0]);
    Optional<Parse.Length> longest =
        ends.length == 1 || ends[1].isEmpty()
            ? Optional.empty()
            : Optional.of(Parse.length("--wait", ends[1]));
    return shop -> {
      Optional<Unit> unit = shop.instance().data().unit();
      BigDecimal from = least.in(unit);
      Optional<BigDecimal> to = longest.map(length -> length.in(unit));
      if (to.filter(limit -> limit.compareTo(from) < 0).isPresent()) {
        throw new InputException(
            "--wait %s: the least wait is above the longest. Write the smaller one first.", text);
      }
      return shop.named("--wait", ShopText.machine(text)).stream()
          .<Constraint>map(machine -> new Constraint.Wait(machine, from, to))
          .toList();
    };
  }

  static Resolver.Deferred noPause(List<String> names) {
    return shop ->
        names.stream()
            .flatMap(name -> shop.named("--no-pause", name).stream())
            .<Constraint>map(Constraint.NoPause::new)
            .toList();
  }
}
