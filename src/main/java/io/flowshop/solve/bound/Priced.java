package io.flowshop.solve.bound;

import io.flowshop.solve.outcome.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of tuning the prices of the walk bound.
 *
 * @param prices null if the problem is too large for the walk bound
 * @param bound a lower bound on every order
 * @param settled whether further tuning would gain nothing
 */
public record Priced(@Nullable WalkPrices prices, long bound, boolean settled) implements Outcome {}
