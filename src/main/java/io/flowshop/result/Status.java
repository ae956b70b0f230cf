package io.flowshop.result;

/** How much a result can be relied on. */
public enum Status {
  /** Every order of the space was covered. */
  COMPLETE,
  /** Only some were, because of a rank range, a time limit or an interrupt. */
  PARTIAL,
  /** Orders were drawn at random. */
  SAMPLED,
  /** No order is better, and that is proved. */
  OPTIMAL,
  /** A better order may exist, but none below the lower bound. */
  FEASIBLE,
  /** One of a study's runs gave no order. */
  FAILED
}
