package io.flowshop.command.session;

import java.util.Objects;

/** This release's version. */
public final class Version {
  /** From the jar's manifest; classes outside a jar have none. */
  public static final String TEXT =
      Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "development");

  private Version() {}
}
