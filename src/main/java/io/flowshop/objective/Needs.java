package io.flowshop.objective;

/** What an objective needs besides the times. */
public enum Needs {
  NOTHING,
  DUE_DATES,
  SETUPS,
  FAILURES,
  EARLIER_PLAN
}
