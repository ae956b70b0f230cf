package io.flowshop.line;

/** A kind of line, apart from any shop. */
@FunctionalInterface
public interface LineRule {
  Line line(Shop shop);
}
