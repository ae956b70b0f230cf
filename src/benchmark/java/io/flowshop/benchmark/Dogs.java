package io.flowshop.benchmark;

import io.flowshop.model.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** Runs the binary of L. Libralesso's dogs-pfsp, which has one thread, as its manual says. */
record Dogs(Path binary) {
  /**
   * Its best value within the limit, if it solves this problem: the makespan or flow time of a bare
   * buffered line.
   */
  OptionalLong best(Instance instance, Map<String, String> flags, Duration limit)
      throws IOException, InterruptedException {
    String objective = flags.getOrDefault("objective", "");
    boolean makespan = objective.equals("makespan");
    if (!"buffered".equals(flags.get("model"))
        || instance.data().setups().isPresent()
        || !(makespan || objective.equals("flow-time"))) {
      return OptionalLong.empty();
    }
    Path input = Files.createTempFile("flowshop", ".txt");
    Path log = Files.createTempFile("flowshop", ".log");
    StringBuilder text = new StringBuilder(instance.jobs() + " " + instance.machines() + "\n");
    for (int machine = 0; machine < instance.machines(); machine++) {
      for (int job = 0; job < instance.jobs(); job++) {
        text.append(instance.time(job, machine)).append(job + 1 < instance.jobs() ? ' ' : '\n');
      }
    }
    Files.writeString(input, text);
    // Each family of instances gets the guide that does better on it.
    String guide = instance.name().startsWith("VFR") ? "walpha" : "gap";
    String method =
        makespan
            ? "fb_makespan --guide " + guide + " --branching bi_min"
            : "f_flowtime --guide alpha";
    List<String> command =
        new ArrayList<>(
            List.of(
                binary.toString(),
                "--instance",
                input.toString(),
                "--time",
                String.valueOf(limit.toMillis() / 1e3)));
    command.addAll(List.of(method.split(" ")));
    new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start()
        .waitFor();
    // Each better order has a line with the nodes, in thousands or more, and then the value.
    OptionalLong best =
        Pattern.compile("(?m)^[\\d. ]+[kKMGT] +([\\d.,]+)")
            .matcher(Files.readString(log))
            .results()
            .mapToLong(line -> Long.parseLong(line.group(1).replaceAll("\\D", "")))
            .min();
    Files.delete(input);
    Files.delete(log);
    return best;
  }
}
