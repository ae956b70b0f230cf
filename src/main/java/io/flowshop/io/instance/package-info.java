/**
 * Makes an instance of the cells that were read: one unit, lots, dates, work under way and setups.
 */
package io.flowshop.io.instance;
