/**
 * Results for people to read: one synopsis, shown as terminal text or in an HTML page with charts.
 */
package io.flowshop.io.report;
