package io.flowshop.solve.subsets;

import java.util.List;

/**
 * One piece of the work on a layer: the sets from {@code from} up to {@code to}.
 *
 * @param length how many jobs those sets have
 * @param parents the blocks of the layer before that they are made from, in order
 * @param cutoff a state whose bound reaches this is dropped
 */
public record Extension(int length, long from, long to, List<Block> parents, long cutoff) {}
