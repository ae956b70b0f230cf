/** Instances in, and results out: as text, as files, and as a report. */
package io.flowshop.io;
