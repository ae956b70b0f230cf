/** Depth-first branch and bound over any tree, in pieces that can be handed out and saved. */
package io.flowshop.solve.tree;
