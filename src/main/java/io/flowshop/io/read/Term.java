package io.flowshop.io.read;

/**
 * What a word in a heading speaks of. Of several terms in one heading, the one listed first here
 * counts: "Order quantity" is a quantity, and "Setup time" a setup.
 */
enum Term {
  FROM,
  TO,
  DUE,
  RELEASE,
  QUANTITY,
  FAMILY,
  WEIGHT,
  STATUS,
  /** Data that plays no part in a schedule, such as a price. */
  OTHER,
  /** The start of a job in some plan. */
  START,
  /** What else a plan says of a job, such as its lateness. */
  OUTCOME,
  /** A total, a mean or the like. */
  SUMMARY,
  SETUP,
  RUN,
  MACHINE,
  STEP,
  JOB,
  ID,
  /** A unit that is not of time. */
  MEASURE,
  FILLER,
  /** A preposition or an article. */
  LINK,
  /** What a machine does. */
  PROCESS,
  /** Times as they turned out, or as they once were. */
  ACTUAL,
  HIGH,
  LOW,
  UNKNOWN;

  /** Whether a column under this term holds something about a job other than its times. */
  boolean isJobData() {
    return compareTo(DUE) >= 0 && compareTo(OUTCOME) <= 0;
  }
}
