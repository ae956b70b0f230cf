/**
 * Dynamic programming over subsets, with dominance. Layer k has, for each set of k jobs, the states
 * that no other state of that set dominates and that may still beat the incumbent. Each layer is
 * made from the one before.
 */
package io.flowshop.solve.subsets;
