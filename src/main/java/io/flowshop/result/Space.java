package io.flowshop.result;

/** Which orders a search covers. */
public enum Space {
  /** Those with the paper's first and last job. */
  PINNED,
  ALL
}
