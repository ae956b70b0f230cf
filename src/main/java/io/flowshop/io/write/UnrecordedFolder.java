package io.flowshop.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowshop.storage.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Recognises our files by how they start, in a result folder that is too old to have a manifest.
 */
public final class UnrecordedFolder {
  private static final int START = 1 << 13;
  private static final String CHECKPOINT = "checkpoint.json";

  private static final Map<String, String> STARTS =
      Map.ofEntries(
          Map.entry("result.json", "\\{\\s*\"format_version\": 1,\\s*\"command\""),
          Map.entry("report.html", "(?s)<!DOCTYPE html>.*<header><p>Flowshop "),
          Map.entry("times.csv", "job,machine,time\n"),
          Map.entry("orders.csv", "order,position,job,job_name\n"),
          Map.entry(
              "operations.csv", "order,position,job,job_name,machine,machine_name,start,end\n"),
          Map.entry("cycles.csv", "order,cycle,duration,machine\n"),
          Map.entry("machines.csv", "name,work,waiting,total,utilisation,"),
          Map.entry("distribution.csv", "completion_time,count\n"),
          Map.entry("quantiles.csv", "probability,completion_time"),
          Map.entry("top.csv", "place,completion_time,order\n"),
          Map.entry("states.csv", "state,expected_time\n"),
          Map.entry("transitions.csv", "from,to,probability\n"),
          Map.entry("reuse.csv", "machine,rounds,position,time\n"),
          Map.entry("comparison.csv", "name,algorithm,space,status,"),
          Map.entry("sweep.csv", "\\w+,best,worst,"),
          Map.entry("sweep_rounds.csv", "\\w+,machine,rounds\n"),
          Map.entry("convergence.csv", "seconds,best,lower_bound\n"));

  private UnrecordedFolder() {}

  /** The names of the files that such a run wrote here. */
  public static List<String> files(Location folder) throws IOException {
    List<String> files = new ArrayList<>();
    // Without the document, a table that looks like ours may be a copy that the user keeps.
    if (starts(folder, "result.json", STARTS.getOrDefault("result.json", ""))) {
      for (Map.Entry<String, String> file : STARTS.entrySet()) {
        if (starts(folder, file.getKey(), file.getValue())) {
          files.add(file.getKey());
        }
      }
    }
    String request = "\\{\"format_version\":\\d+,\"sha256\":";
    if (starts(folder, CHECKPOINT, files.isEmpty() ? request : "")) {
      files.add(CHECKPOINT);
    }
    if (starts(folder, CHECKPOINT, request + ".*\"export-orders\":\"true\"")
        && folder.child("orders.parquet").isFolder()) {
      files.add("orders.parquet");
    }
    return files;
  }

  private static boolean starts(Location folder, String name, String start) throws IOException {
    Location file = folder.child(name);
    if (!file.exists() || file.isFolder()) {
      return false;
    }
    try (InputStream in = file.open()) {
      return Pattern.compile("\uFEFF?" + start)
          .matcher(new String(in.readNBytes(START), UTF_8))
          .lookingAt();
    }
  }
}
