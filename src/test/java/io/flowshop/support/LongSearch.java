package io.flowshop.support;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;

/** A search that lasts long enough to be broken off, and its unbroken answer. */
public final class LongSearch {
  public static final String COMMAND =
      "search {} --all-orders --distribution --top 3 --method enumerate --json";

  private static JsonObject answer;

  private LongSearch() {}

  public static Path instance(Path folder) throws IOException {
    return Outputs.instance(folder, 13, 12);
  }

  /** Computed once for all tests. */
  public static synchronized JsonObject unbrokenAnswer(Path folder) throws IOException {
    if (answer == null) {
      answer = Outputs.of(COMMAND, instance(folder)).answer();
    }
    return answer;
  }
}
