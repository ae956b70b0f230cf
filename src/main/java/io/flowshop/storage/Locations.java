package io.flowshop.storage;

import io.flowshop.model.InputException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;

/** Finds the file system that a path or a URI is in. */
public final class Locations {
  private Locations() {}

  /**
   * A path or a {@code file:} URI is on this machine; any other URI goes to Hadoop, with these
   * settings on top of its own.
   */
  public static Location of(String pathOrUri, Map<String, String> hadoopSettings) {
    try {
      // A scheme has two letters or more, which tells it from a Windows drive.
      if (pathOrUri.startsWith("file:/")) {
        return new LocalLocation(Path.of(URI.create(pathOrUri.replace(" ", "%20")).getPath()));
      }
      return pathOrUri.matches("(?s)[a-zA-Z][a-zA-Z0-9+.-]+:/.*")
          ? new HadoopLocation(pathOrUri, hadoopSettings)
          : new LocalLocation(Path.of(pathOrUri));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "'%s' is no path or URI (%s). Correct it.", pathOrUri, e.getMessage());
    }
  }
}
