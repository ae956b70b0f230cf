package io.flowshop.solve.bound;

import io.flowshop.solve.outcome.Outcome;
import org.jspecify.annotations.Nullable;

/** The outcome of a task that works out a lower bound, with the prices if those can raise it. */
public record Bounded(long bound, @Nullable PositionPrices unsettled) implements Outcome {}
