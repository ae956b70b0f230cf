/** What the solver's methods have in common, so that none of them depends on the driver. */
package io.flowshop.solve.outcome;
