package io.flowshop.cli;

import io.flowshop.Flowshop;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * A command with its flags and its help. They are stated in code, since annotations are slow to
 * read.
 */
abstract class Command implements Callable<Integer> {
  private static final String FOOTER =
      """
        flowshop inspect orders.xlsx                 see how a file is read
        flowshop solve orders.xlsx --out plan        the best sequence, a report and a workbook
        flowshop solve orders.xlsx --model blocking --objective tardiness
        flowshop evaluate orders.xlsx                the sequence that the file has now
        flowshop help solve                          every flag of a command

      Lines, for --model:
        synchronous  all jobs move on together, as on a paced conveyor (the default)
        buffered     a job waits between machines: the textbook flow shop
        blocking     a job stays on its machine until the next one is free
        no-wait      a job never waits between machines
        no-idle      a machine never waits between jobs
        hybrid       a job visits only its own stations, with unequal machines and waits

      Objectives, for --objective:
        makespan       when the last job is done (the default)
        flow-time      the jobs' total time in the shop
        tardiness      the total time by which jobs are late
        max-tardiness  the longest time by which one is late
        late-jobs      how many jobs miss their due dates
        setup-time     the sum of all setups
        changes        how many jobs move against the plan of --from
        expected-time  the mean makespan under failures\
      """;

  final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  Command(String description) {
    spec.usageMessage()
        .description(description)
        .footerHeading("%nExamples:%n")
        .footer(FOOTER.split("\n"))
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100);
  }

  /** Starts a flag, which is written as in the help: "--top K". */
  static OptionSpec.Builder option(String usage, Class<?> type, String help) {
    String[] words = usage.split(" ", -1);
    return OptionSpec.builder(words[0])
        .paramLabel(words[words.length - 1])
        .type(type)
        .description(help);
  }

  final void add(String usage, Class<?> type, String help) {
    spec.addOption(option(usage, type, help).build());
  }

  /** Adds a word that must be given, after any that were added before. */
  final PositionalParamSpec parameter(String label, String help) {
    return parameter(label, help, false);
  }

  /** The same, or a list of such words. */
  final PositionalParamSpec parameter(String label, String help, boolean isList) {
    PositionalParamSpec word =
        PositionalParamSpec.builder()
            .index(spec.positionalParameters().size() + (isList ? "..*" : ""))
            .arity(isList ? "1..*" : "1")
            .required(true)
            .paramLabel(label)
            .type(isList ? String[].class : String.class)
            .description(help)
            .build();
    spec.addPositional(word);
    return word;
  }

  final <T> Optional<T> given(String flag) {
    OptionSpec option = spec.findOption(flag);
    return option == null || option.typedValues().isEmpty()
        ? Optional.empty()
        : Optional.of(option.getValue());
  }

  final boolean isOn(String flag) {
    return this.<Boolean>given(flag).orElse(false);
  }

  /** Ends the list of flags: a command's own come first in the help. */
  CommandSpec withSharedFlags() {
    return spec.addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help message and exit.")
                .build())
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print version information and exit.")
                .build())
        .versionProvider(() -> new String[] {"Flowshop " + Flowshop.version()});
  }
}
