/** Results as JSON, as tidy tables, and as a folder of both with the report. */
package io.flowshop.io.write;
