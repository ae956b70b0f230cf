/**
 * Finds the cells in files as people save them: bytes become text, a layout finds the table, and
 * each row and column gets a role.
 */
package io.flowshop.io.read;
