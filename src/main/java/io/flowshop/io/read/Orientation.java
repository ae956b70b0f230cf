package io.flowshop.io.read;

/** Which way round a file has its times. */
public enum Orientation {
  JOBS("one row per job"),
  MACHINES("one row per machine");

  private final String words;

  Orientation(String words) {
    this.words = words;
  }

  String words() {
    return words;
  }
}
