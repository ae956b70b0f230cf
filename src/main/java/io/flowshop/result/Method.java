package io.flowshop.result;

/** How a search found its answer. */
public enum Method {
  /** Every order was evaluated. */
  ENUMERATE,
  /** Orders were counted by joining their two sides, without being listed. */
  SPLIT,
  /** Random orders were evaluated. */
  SAMPLE,
  /** Algorithm 2 built one order. */
  GREEDY,
  /** Orders were passed over where a bound ruled them out. */
  BOUND
}
