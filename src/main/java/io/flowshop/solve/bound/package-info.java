/** Lower bounds, and the trees that branch with them. */
package io.flowshop.solve.bound;
