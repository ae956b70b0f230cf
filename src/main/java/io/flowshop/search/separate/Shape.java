package io.flowshop.search.separate;

import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;

/** How many free jobs stand left of the separator, in it, and right of it. */
record Shape(int left, int separator, int right) {
  /** The left side gets the odd job, because its work is shared between separators. */
  static Shape of(Problem problem, OrderSpace space) {
    int separator = problem.machines() - 1;
    int others = space.freeCount() - separator;
    return new Shape(others - others / 2, separator, others / 2);
  }

  /** How many sets of this size so many jobs have. */
  static int sets(int jobs, int size) {
    return Math.toIntExact(Permutations.subsets(jobs, size));
  }

  int free() {
    return left + separator + right;
  }
}
