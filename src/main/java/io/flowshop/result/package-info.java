/**
 * What the commands return. Each record component is a field of {@code result.json}, in snake case;
 * docs/results.md describes them. Times are in the input's unit, and orders are job numbers from 1.
 *
 * <p>The accessors are the API. Later releases add components, so do not construct these records.
 */
package io.flowshop.result;
