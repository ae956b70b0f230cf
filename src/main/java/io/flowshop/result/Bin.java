package io.flowshop.result;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** How many orders have one value. Only under the makespan is that also their completion time. */
public record Bin(BigDecimal value, @Nullable BigDecimal completionTime, BigInteger count) {}
