package io.flowshop.cli;

import io.flowshop.Flowshop;
import io.flowshop.ReadOptions;
import io.flowshop.command.flags.Flag;
import io.flowshop.command.flags.Flags;
import io.flowshop.command.settings.SavedLine;
import io.flowshop.io.Text;
import io.flowshop.io.report.ReadingSummary;
import io.flowshop.io.write.ResultJson;
import io.flowshop.result.Reading;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The command that computes nothing. */
final class InspectCommand extends LineCommand {
  InspectCommand(Invocation invocation) {
    super(invocation, "Shows how a file is read, and computes nothing.", Subject.INSTANCE);
    add("--save FILE", Path.class, "Write the reading and the flags to a new file, for --config.");
    add("--json", boolean.class, "Print the whole instance and its reading as JSON.");
  }

  @Override
  public Integer call() {
    Console console = invocation.console;
    try (Flowshop engine = engine().build()) {
      Reading reading = engine.inspect(source.getValue(), new ReadOptions());
      reading.warnings().forEach(console::warning);
      reading.notes().forEach(console::note);
      Optional<Path> save = given("--save");
      if (save.isPresent()) {
        Map<String, List<String>> lasting = new LinkedHashMap<>(reading.flags());
        List<String> passing =
            Flags.OF_THE_DAY.stream().map(Flag::name).filter(lasting::containsKey).toList();
        lasting.keySet().removeAll(passing);
        SavedLine.write(save.get(), lasting);
        if (!passing.isEmpty()) {
          console.note(
              "What holds for one day is not saved: --" + String.join(", --", passing) + ".");
        }
        console.note(
            "The line is saved. Check it, and use it with --config "
                + Text.argument(save.get().toString())
                + ".");
      }
      if (isOn("--json")) {
        ResultJson.write("inspect", reading, console.out);
      } else {
        console.out.print(ReadingSummary.withFirstRows(reading));
        console.out.flush();
      }
    }
    return 0;
  }
}
