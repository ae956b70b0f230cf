package io.flowshop.storage;

import java.io.IOException;
import java.util.Random;

/** The hidden files of a folder that is being written. */
public final class Drafts {
  public static final String LOCK = ".lock";

  private static final String SUFFIX = ".flowshop-draft";

  private Drafts() {}

  /** A name that no other attempt at the same file shares. */
  static String nameFor(String file) {
    return "." + file + "." + Long.toHexString(new Random().nextLong()) + SUFFIX;
  }

  /** Removes what killed runs and cancelled tasks left half written. */
  public static void sweep(Location folder) throws IOException {
    for (String name : folder.list()) {
      if (name.endsWith(SUFFIX)) {
        folder.child(name).delete();
      }
    }
  }
}
