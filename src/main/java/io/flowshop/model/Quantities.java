package io.flowshop.model;

/** What a file's column of quantities does. */
public enum Quantities {
  /** A row is one job: the quantity times the run time, plus the row's setup time once. */
  LOTS,
  /** A row is that many identical jobs, each free to go anywhere in the order. */
  UNITS,
  /** The times stay as written. */
  IGNORE
}
