package io.flowshop.result;

import io.flowshop.model.Objective;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * What an order is worth in the objective that decides among the best ones.
 *
 * @param status of {@code solve}: optimal if it is proved that no order with the least first value
 *     has a smaller one
 */
public record SecondObjective(Objective objective, BigDecimal value, Optional<Status> status) {}
