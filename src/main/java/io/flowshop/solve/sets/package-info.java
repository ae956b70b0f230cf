/** Sets of placed jobs, and tables that bound what the other jobs will cost. */
package io.flowshop.solve.sets;
