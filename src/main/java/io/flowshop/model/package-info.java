/**
 * The API's side of a problem: instances, their job data, and the lists of lines and objectives.
 */
package io.flowshop.model;
