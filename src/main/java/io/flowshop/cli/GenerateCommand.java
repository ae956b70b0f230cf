package io.flowshop.cli;

import io.flowshop.io.write.CsvTables;
import io.flowshop.model.Taillard;
import java.io.IOException;

/** The command that makes an instance. */
final class GenerateCommand extends Command {
  private static final long SEED_OF_TA001 = 873_654_221;

  /** The first draw is 1 + 99 * 16807 * seed / (2^31 - 1), rounded down. */
  private static final int LAST_SMALL_SEED = 1_290;

  private final Console console;

  GenerateCommand(Console console) {
    super("Prints a Taillard-style instance as CSV.");
    this.console = console;
    spec.addOption(option("--jobs N", int.class, "How many jobs.").required(true).build());
    spec.addOption(option("--machines M", int.class, "How many machines.").required(true).build());
    add(
        "--seed S",
        long.class,
        "From 1 to 2147483646; by default that of ta001, " + SEED_OF_TA001 + ".");
  }

  @Override
  public Integer call() throws IOException {
    int jobs = spec.findOption("--jobs").getValue();
    int machines = spec.findOption("--machines").getValue();
    long seed = this.<Long>given("--seed").orElse(SEED_OF_TA001);
    CsvTables.plain(Taillard.generate(jobs, machines, seed)).writeCsv(console.out);
    if (seed <= LAST_SMALL_SEED) {
      console.note(
          "With any seed up to 1,290, Taillard's generator gives job 1 a time of 1 on machine 1."
              + " For unrelated instances, use large seeds.");
    }
    return 0;
  }
}
