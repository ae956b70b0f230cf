package io.flowshop.solve.subsets;

import io.flowshop.problem.ValuedOrder;
import io.flowshop.solve.outcome.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of an {@link Extension}.
 *
 * @param reached the sets from this one on are still to do
 * @param least no state in the blocks has a smaller bound
 * @param nodes how many states were tried
 */
public record Extended(
    List<Block> blocks, long reached, long least, @Nullable ValuedOrder found, long nodes)
    implements Outcome {}
