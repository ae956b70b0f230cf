package io.flowshop.solve.heuristic;

import io.flowshop.problem.ValuedOrder;
import io.flowshop.solve.outcome.Outcome;

/** The outcome of a local search: the best order that it met, and the one where it stands. */
public record Moved(ValuedOrder found, int[] current) implements Outcome {}
