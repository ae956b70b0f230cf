package io.flowshop.solve.sets;

/** What the rest of an order costs at least, for every set of placed jobs. Threads may share it. */
public interface SetTable {
  SetBound open();
}
