package io.flowshop.solve.heuristic;

import io.flowshop.problem.ValuedOrder;
import io.flowshop.solve.outcome.Outcome;
import org.jspecify.annotations.Nullable;

/** The outcome of a construction or of a beam, which expanded so many nodes. */
public record Built(@Nullable ValuedOrder found, long nodes) implements Outcome {}
