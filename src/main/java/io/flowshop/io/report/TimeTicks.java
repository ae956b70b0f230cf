package io.flowshop.io.report;

import io.flowshop.analysis.WallClock;
import io.flowshop.io.Units;
import io.flowshop.model.Unit;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The marks on a Gantt chart's axis: days and hours if there is a clock, and else round lengths of
 * time.
 */
final class TimeTicks {
  /** The least room between two marks, in percent of the axis. */
  private static final double ROOM = 11;

  private static final int[] STEP_MINUTES = {7 * 1440, 1440, 720, 360, 120, 60, 30, 10, 1};
  private static final int MOST_CANDIDATES = 400;
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);

  /** The day is empty if it is that of the mark before. */
  record Tick(double percent, String text, String day) {}

  private TimeTicks() {}

  static List<Tick> of(Axis axis, Units units) {
    WallClock clock = units.wallClock();
    Optional<LocalDateTime> first = clock.start(BigDecimal.valueOf(axis.low()));
    Optional<LocalDateTime> last = clock.end(BigDecimal.valueOf(axis.high()));
    if (first.isEmpty() || last.isEmpty()) {
      return lengths(axis, units);
    }
    // The coarsest marks are placed first. One in closed time moves to the next opening.
    NavigableMap<Double, LocalDateTime> marks = new TreeMap<>(Map.of(0.0, first.get()));
    LocalDateTime monday = first.get().with(DayOfWeek.MONDAY).toLocalDate().atStartOfDay();
    for (int minutes : STEP_MINUTES) {
      long skipped = Duration.between(monday, first.get()).toMinutes() / minutes;
      long count = Duration.between(monday, last.get()).toMinutes() / minutes - skipped;
      long stride =
          count <= MOST_CANDIDATES
              ? 1
              : minutes == STEP_MINUTES[0] ? count / MOST_CANDIDATES + 1 : count + 1;
      for (long step = stride; step <= count; step += stride) {
        BigDecimal worked = clock.worked(monday.plusMinutes((skipped + step) * minutes));
        double percent = axis.percent(worked.doubleValue());
        if (percent <= 100 - 0.7 * ROOM && marks.subMap(percent - ROOM, percent + ROOM).isEmpty()) {
          clock.start(worked).ifPresent(moment -> marks.put(percent, moment));
        }
      }
      if (marks.size() > 100 / ROOM / 2) {
        break;
      }
    }
    List<Tick> ticks = new ArrayList<>();
    String lastDay = "";
    for (Map.Entry<Double, LocalDateTime> mark : marks.entrySet()) {
      String day = mark.getValue().format(DAY);
      String time = mark.getValue().toLocalTime().truncatedTo(ChronoUnit.MINUTES).toString();
      ticks.add(new Tick(mark.getKey(), time, day.equals(lastDay) ? "" : day));
      lastDay = day;
    }
    return ticks;
  }

  /** A long plan in seconds or minutes is marked in hours. */
  private static List<Tick> lengths(Axis axis, Units units) {
    double hour =
        units
            .data()
            .unit()
            .map(unit -> unit.convert(BigDecimal.ONE, Unit.HOURS).doubleValue())
            .orElse(0.0);
    if (hour > 1 && axis.high() - axis.low() > 5 * hour) {
      Axis hours = new Axis(axis.low() / hour, axis.high() / hour);
      return hours.ticks(true).stream()
          .map(time -> new Tick(hours.percent(time.doubleValue()), time.toPlainString() + " h", ""))
          .toList();
    }
    return axis.ticks(false).stream()
        .map(time -> new Tick(axis.percent(time.doubleValue()), units.length(time), ""))
        .toList();
  }
}
