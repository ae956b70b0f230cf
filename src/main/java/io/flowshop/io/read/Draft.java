package io.flowshop.io.read;

import io.flowshop.model.JobData;
import io.flowshop.util.Lists;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** An instance as a layout found it: cells, not yet checked. The layout adds what its file has. */
public final class Draft {
  /** A cell for each operation. */
  public interface Cells {
    Cell at(int job, int machine);
  }

  /** A part of each operation's time: {@code SETUP} once per lot, {@code RUN} once per piece. */
  public record Addend(Role role, Cells cells) {}

  /** How it was read, in words. */
  public final String layout;

  public final int jobs;
  public final int machines;

  /** The run times first. */
  public final List<Addend> addends = new ArrayList<>();

  // Each is empty if the file has no such names.
  public final List<Cell> jobNames = new ArrayList<>();
  public final List<Cell> machineNames = new ArrayList<>();

  public final Map<Role, Column> jobData = new EnumMap<>(Role.class);

  /** The planner's own columns, which the plan shows beside each job. */
  public final List<Column> carried = new ArrayList<>();

  /** A benchmark file's setups: by machine, a row for each job before. */
  public final List<List<Row>> setups = new ArrayList<>();

  /** What a result document says of its instance, which needs no flags. */
  public Optional<JobData> stated = Optional.empty();

  /** Whether the file's form suggests that a point may group thousands. */
  public boolean commaLocale;

  public Draft(String layout, int jobs, int machines, Cells runs) {
    this.layout = layout;
    this.jobs = jobs;
    this.machines = machines;
    addends.add(new Addend(Role.RUN, runs));
  }

  /** Rows of nothing but times. */
  static Draft ofRows(String layout, List<Row> rows, Orientation orientation) {
    String words = layout + " with " + orientation.words();
    int width = rows.get(0).width();
    return orientation == Orientation.JOBS
        ? new Draft(words, rows.size(), width, (job, machine) -> rows.get(job).cell(machine))
        : new Draft(words, width, rows.size(), (job, machine) -> rows.get(machine).cell(job));
  }

  public Cell run(int job, int machine) {
    return addends.get(0).cells.at(job, machine);
  }

  /** Takes in a list that stands beside the times, if it is named like job data, and fits. */
  void addList(String kind, Column list, Remarks remarks) {
    Role role = Role.of(list.heading().term());
    if (role.isJobData() && list.size() == jobs) {
      jobData.put(role, list);
      remarks.part(kind, list.name(), role, "");
    } else if (role.isJobData()) {
      remarks.part(kind, list.name(), Role.OTHER, "not one per job");
    }
  }

  /** These jobs on these machines, by their indexes. */
  public Draft select(int[] keptJobs, int[] keptMachines) {
    UnaryOperator<Cells> kept =
        all -> (job, machine) -> all.at(keptJobs[job], keptMachines[machine]);
    Draft part = new Draft(layout, keptJobs.length, keptMachines.length, kept.apply(this::run));
    for (Addend addend : addends.subList(1, addends.size())) {
      part.addends.add(new Addend(addend.role, kept.apply(addend.cells)));
    }
    part.jobNames.addAll(Lists.pick(jobNames, keptJobs));
    part.machineNames.addAll(Lists.pick(machineNames, keptMachines));
    jobData.forEach((role, column) -> part.jobData.put(role, column.select(keptJobs)));
    carried.forEach(column -> part.carried.add(column.select(keptJobs)));
    for (List<Row> rows : Lists.pick(setups, keptMachines)) {
      part.setups.add(Lists.map(Lists.pick(rows, keptJobs), row -> row.select(keptJobs)));
    }
    part.stated = stated.map(data -> data.select(keptJobs, keptMachines));
    part.commaLocale = commaLocale;
    return part;
  }
}
