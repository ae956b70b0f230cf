package io.flowshop.io.write;

import io.flowshop.analysis.Cycles;
import io.flowshop.analysis.Schedule;
import io.flowshop.analysis.WallClock;
import io.flowshop.description.Constraint;
import io.flowshop.io.JobTags;
import io.flowshop.io.Parts;
import io.flowshop.io.Table;
import io.flowshop.io.Units;
import io.flowshop.model.JobData;
import io.flowshop.model.Unit;
import io.flowshop.result.Evaluation;
import io.flowshop.result.MachineUse;
import io.flowshop.result.ScheduledJob;
import io.flowshop.result.TimedOrder;
import io.flowshop.util.LazyList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The tables of a result's orders: who runs when, and how the machines are used. */
final class ScheduleTables {
  private static final int MOST_CLOSINGS = 1000;

  private ScheduleTables() {}

  static List<Table> of(Parts parts) {
    List<String> roles = List.copyOf(parts.orders().keySet());
    List<TimedOrder> orders = List.copyOf(parts.orders().values());
    List<Schedule> schedules = orders.stream().map(parts::schedule).toList();
    Function<At, Integer> job = at -> orders.get(at.outer()).order().get(at.inner());
    List<Table> tables = new ArrayList<>();
    tables.add(sequence(parts));
    tables.add(
        Table.of("orders", At.cross(roles.size(), parts.instance().jobs()))
            .column("order", at -> roles.get(at.outer()))
            .column("position", at -> at.inner() + 1)
            .column("job", job::apply)
            .column("job_name", job.andThen(parts::jobName))
            .build());
    tables.add(operations(parts, roles, schedules));
    List<Cycles> cycles =
        schedules.stream().flatMap(schedule -> schedule.cycles().stream()).toList();
    if (!cycles.isEmpty()) {
      tables.add(
          Table.of("cycles", At.cross(roles.size(), cycles.get(0).durations().size()))
              .column("order", at -> roles.get(at.outer()))
              .column("cycle", at -> at.inner() + 1)
              .column("duration", at -> cycles.get(at.outer()).durations().get(at.inner()))
              .column("machine", at -> cycles.get(at.outer()).bottlenecks().get(at.inner()))
              .build());
    }
    tables.add(ResultJson.table("machines", parts.machines(), MachineUse.class));
    if (parts.result().description().hasCalendar()) {
      tables.add(closed(parts, schedules.get(0)));
    }
    return tables;
  }

  /** When the shop closes, which takes no working time, and the stops of single machines. */
  private static Table closed(Parts parts, Schedule schedule) {
    record Closed(Optional<Integer> machine, BigDecimal start, BigDecimal end) {}
    WallClock clock = parts.units().wallClock();
    List<Closed> rows = new ArrayList<>();
    clock
        .closings(parts.main().orElseThrow().completionTime(), MOST_CLOSINGS)
        .forEach(time -> rows.add(new Closed(Optional.empty(), time, time)));
    for (int machine = 0; machine < parts.instance().machines(); machine++) {
      for (List<BigDecimal> stop : schedule.stops(machine, MOST_CLOSINGS)) {
        rows.add(new Closed(Optional.of(machine + 1), stop.get(0), stop.get(1)));
      }
    }
    return Table.of("closed", rows)
        .column("machine", Closed::machine)
        .column("start", Closed::start)
        .column("end", Closed::end)
        .column("start_at", row -> parts.units().moment(row.start()))
        .column("end_at", row -> parts.units().moment(clock.start(row.end()), row.end()))
        .build();
  }

  private static Table sequence(Parts parts) {
    Units units = parts.units();
    JobData data = units.data();
    List<String> tags = JobTags.of(parts.instance().jobNames());
    boolean written = data.start().isPresent() || data.durations();
    return Table.of("sequence", parts.sequence())
        .column("position", ScheduledJob::position)
        .column("job", ScheduledJob::job)
        .column("job_name", job -> parts.jobName(job.job()))
        .column("start", ScheduledJob::start)
        .column("finish", ScheduledJob::finish)
        .optional("due", ScheduledJob::due)
        .optional("lateness", ScheduledJob::lateness)
        .optional("unit", job -> data.unit().map(Unit::symbol))
        .columnIf(written, "start_at", job -> units.moment(job.startAt(), job.start()))
        .columnIf(written, "finish_at", job -> units.moment(job.finish()))
        .optional(
            "due_at",
            job -> job.due().filter(due -> written).map(due -> units.due(job.job() - 1, due)))
        .optional("on_time", parts::onTime)
        .column("tag", job -> tags.get(job.job() - 1))
        .build();
  }

  private static Table operations(Parts parts, List<String> roles, List<Schedule> schedules) {
    List<List<Evaluation.Operation>> operations =
        schedules.stream().map(Schedule::operations).toList();
    boolean clock = parts.instance().data().start().isPresent();
    int each = operations.get(0).size();
    List<Map.Entry<String, Evaluation.Operation>> rows =
        LazyList.of(
            roles.size() * each,
            row -> Map.entry(roles.get(row / each), operations.get(row / each).get(row % each)));
    return Table.of("operations", rows)
        .column("order", Map.Entry::getKey)
        .column("position", row -> row.getValue().position())
        .column("job", row -> row.getValue().job())
        .column("job_name", row -> parts.jobName(row.getValue().job()))
        .column("machine", row -> row.getValue().machine())
        .column(
            "machine_name",
            row -> parts.instance().machineNames().get(row.getValue().machine() - 1))
        .column("start", row -> row.getValue().start())
        .column("end", row -> row.getValue().end())
        .column("setup", row -> row.getValue().setup())
        .column("blocked", row -> row.getValue().blocked())
        .column("machine_number", row -> row.getValue().machineNumber())
        .columnIf(
            parts.result().description().has(Constraint.Wait.class),
            "wait",
            row ->
                schedules
                    .get(roles.indexOf(row.getKey()))
                    .waitAfter(row.getValue())
                    .map(Schedule.Wait::length))
        .columnIf(
            clock,
            "start_at",
            row -> parts.units().moment(row.getValue().startAt(), row.getValue().start()))
        .columnIf(clock, "end_at", row -> parts.units().moment(row.getValue().end()))
        .build();
  }
}
