/** What is asked, in whole ticks, and the compiler that makes it of a description. */
package io.flowshop.problem;
