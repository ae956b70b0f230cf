/** Methods that find good orders and prove nothing. */
package io.flowshop.solve.heuristic;
