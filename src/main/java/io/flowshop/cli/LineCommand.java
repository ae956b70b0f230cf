package io.flowshop.cli;

import io.flowshop.Flowshop;
import io.flowshop.command.flags.Flag;
import io.flowshop.command.flags.Flags;
import java.util.List;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command that reads an instance, and takes the {@link Flags} of the line. */
abstract class LineCommand extends Command {
  /** What the words after the command name. */
  enum Subject {
    INSTANCE(
        "INSTANCE", "A file or Hadoop URI, - for standard input, or a name from ta001 to ta120."),
    INSTANCES("INSTANCE", "Files, folders, Hadoop URIs, and names or ranges such as ta001..ta010."),
    /** They state their own line. */
    SLICES("DIR", "The --out of each search with --ranks.");

    private final String label;
    private final String help;

    Subject(String label, String help) {
      this.label = label;
      this.help = help;
    }
  }

  final Invocation invocation;
  final Subject subject;
  final PositionalParamSpec source;

  LineCommand(Invocation invocation, String description, Subject subject) {
    super(description);
    this.invocation = invocation;
    this.subject = subject;
    source = parameter(subject.label, subject.help, subject != Subject.INSTANCE);
  }

  @Override
  CommandSpec withSharedFlags() {
    add(
        "--config FILE",
        String.class,
        "A saved line, or other settings as in conf/application.conf.");
    super.withSharedFlags();
    if (subject == Subject.SLICES) {
      return spec;
    }
    addGroup("The problem", Flags.of(Flag.Group.PROBLEM));
    addGroup("Job data", Flags.of(Flag.Group.JOB_DATA));
    addGroup("Reading the file", Flags.of(Flag.Group.LAYOUT, Flag.Group.INTERNAL));
    return spec;
  }

  /** The engine, with the settings and the flags that were given. */
  final Flowshop.Builder engine() {
    Flowshop.Builder builder = invocation.engine();
    this.<String>given("--config").ifPresent(builder::config);
    for (Flag<?> flag :
        subject == Subject.SLICES ? List.<Flag<?>>of() : Flags.of(Flag.Group.values())) {
      OptionSpec option = spec.findOption("--" + flag.name());
      List<String> given =
          flag.form() == Flag.Form.SWITCH
              ? option.typedValues().stream().map(String::valueOf).toList()
              : option.originalStringValues();
      if (!given.isEmpty()) {
        builder.flag(
            flag.name(), given.stream().flatMap(text -> flag.form().split(text).stream()).toList());
      }
    }
    return builder;
  }

  private void addGroup(String heading, List<Flag<?>> flags) {
    int place = spec.options().size();
    ArgGroupSpec.Builder group =
        ArgGroupSpec.builder().validate(false).heading("%n" + heading + ":%n").order(place);
    for (Flag<?> flag : flags) {
      OptionSpec.Builder option =
          OptionSpec.builder("--" + flag.name())
              .description(flag.help())
              .order(place++)
              .hidden(flag.group() == Flag.Group.INTERNAL);
      if (flag.form() != Flag.Form.SWITCH) {
        option.paramLabel(flag.label()).type(flag.form().isList() ? String[].class : String.class);
      }
      if (flag.form() == Flag.Form.NUMBERS || flag.form() == Flag.Form.JOBS) {
        option.preprocessor(new LooseList());
      }
      group.addArg(option.build());
    }
    spec.addArgGroup(group.build());
  }
}
