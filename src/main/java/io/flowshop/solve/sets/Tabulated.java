package io.flowshop.solve.sets;

import io.flowshop.solve.outcome.Outcome;

/** Whether an executor had the memory and the time for a table. */
public record Tabulated(boolean isBuilt) implements Outcome {}
