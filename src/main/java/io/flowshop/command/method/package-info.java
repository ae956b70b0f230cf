/** The choice of the method by which a search covers its orders, and its forecast. */
package io.flowshop.command.method;
