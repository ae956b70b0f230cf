package io.flowshop.solve;

/** The local searches. */
public enum Neighbourhood {
  /** {@code IteratedGreedy}. */
  INSERTIONS,
  /** {@code InsertionAnnealing}. */
  INSERTIONS_IN_LANES,
  /** {@code Annealing}. */
  SMALL_CHANGES,
  /** {@code TourSearch}. */
  STRETCHES
}
