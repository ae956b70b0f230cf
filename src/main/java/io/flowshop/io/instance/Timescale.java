package io.flowshop.io.instance;

import io.flowshop.io.read.Cell;
import io.flowshop.io.read.Remarks;
import io.flowshop.io.read.Times;
import io.flowshop.model.Unit;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Brings a file's times to one unit: the smallest that appears in them. */
final class Timescale {
  private final Times times;
  private final Optional<Unit> asked;
  private final Set<Unit> units = EnumSet.noneOf(Unit.class);
  private @Nullable Cell firstBare;
  private @Nullable Cell firstWithUnit;
  private boolean inCells;

  /** The unit of all results, and that of numbers which have none; known after {@link #settle}. */
  private @Nullable Unit unit;

  private @Nullable Unit bare;

  Timescale(Times times, Optional<Unit> asked) {
    this.times = times;
    this.asked = asked;
  }

  /** Reads one of the operations' times, which have a say in the unit. */
  Times.Amount read(Cell cell) {
    Times.Amount amount = times.parse(cell);
    if (amount.unit() != null) {
      units.add(amount.unit());
      inCells |= cell.unit() == null;
      firstWithUnit = firstWithUnit == null ? cell : firstWithUnit;
    } else if (firstBare == null && amount.value().signum() != 0) {
      firstBare = cell;
    }
    return amount;
  }

  /** Call it after the last operation. */
  void settle(Remarks remarks) {
    if (firstBare != null && firstWithUnit != null && asked.isEmpty()) {
      if (inCells || units.size() > 1) {
        throw firstBare.error(
            "%s has no unit, while %s at %s has one. Give it one too, or give the unit of bare"
                + " numbers with --unit.",
            firstBare.quoted(), firstWithUnit.quoted(), firstWithUnit.place());
      }
      String symbol = units.iterator().next().symbol();
      remarks.state("unit", symbol);
      remarks.guess(
          "Times without a unit, as at %s, are taken to be in %s like the others. Confirm that with"
              + " --unit %s, or give another.",
          firstBare.place(), symbol, symbol);
    }
    if (firstBare != null || units.isEmpty()) {
      asked.ifPresent(units::add);
    }
    unit = units.isEmpty() ? null : units.iterator().next();
    bare = asked.orElse(unit);
    if (units.size() > 1) {
      remarks.note(
          "The times have several units, and are converted to %s.", unit().orElseThrow().symbol());
    }
  }

  Optional<Unit> unit() {
    return Optional.ofNullable(unit);
  }

  boolean converts() {
    return units.size() > 1;
  }

  /** The time that these pieces take. */
  BigDecimal convert(Times.Amount amount, BigDecimal pieces) {
    if (amount.rate() != null) {
      return amount.rate().time(amount.value(), pieces, unit().orElseThrow());
    }
    // Millions of cells share a few values.
    return pieces.equals(BigDecimal.ONE) ? convert(amount) : convert(amount).multiply(pieces);
  }

  /** Where the operations' times have no unit, any other is taken to be theirs. */
  private BigDecimal convert(Times.Amount amount) {
    Unit from = amount.unit() == null ? bare : amount.unit();
    return unit == null || from == null || from == unit
        ? amount.value()
        : unit.convert(amount.value(), from);
  }

  /** Reads a time of the job data, which must not need a unit that the operations lack. */
  BigDecimal convert(Cell cell) {
    Times.Amount amount = times.parse(cell);
    if (unit == null && amount.unit() != null) {
      throw cell.error(
          "%s is in %s, but the machines' times have no unit. Give theirs with --unit.",
          cell.quoted(), amount.unit().symbol());
    }
    return convert(amount);
  }
}
