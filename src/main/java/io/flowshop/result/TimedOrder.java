package io.flowshop.result;

import java.math.BigDecimal;
import java.util.List;

/** An order, its value under the objective, and its makespan. */
public record TimedOrder(BigDecimal value, BigDecimal completionTime, List<Integer> order) {}
