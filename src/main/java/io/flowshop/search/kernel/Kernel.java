package io.flowshop.search.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.flowshop.objective.Penalty;
import io.flowshop.util.LaneLoops;
import java.lang.management.ManagementFactory;

/** The one place that chooses between vector and scalar loops. Each JVM chooses for itself. */
public enum Kernel {
  VECTOR,
  SCALAR;

  /** Narrower vectors than this are emulated, and far slower than scalar code. */
  private static final int LEAST_VECTOR_BITS = 128;

  private static final Kernel BEST =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
              && compilesVectors()
              && VectorCountLoops.bits() >= LEAST_VECTOR_BITS
          ? VECTOR
          : SCALAR;

  /** The fastest kernel that this JVM can run. */
  public static Kernel best() {
    return BEST;
  }

  /** A table with the narrowest lanes that hold values up to {@code ceiling}. */
  public BackTable backTable(int machines, int capacity, long ceiling) {
    return this == VECTOR
        ? VectorCountLoops.backTable(machines, capacity, ceiling)
        : new ScalarBackTable(machines, capacity);
  }

  /** A table of so many rows, likewise. No time and no lateness may pass the ceiling either. */
  public CostTable costTable(int rows, Penalty penalty, long ceiling) {
    return this == VECTOR
        ? VectorCountLoops.costTable(rows, penalty, ceiling)
        : new ScalarCostTable(rows, penalty, ceiling);
  }

  /** The screen for tables of backs, of a line that is cumulative or not. */
  public Screen screen(int entries, long ceiling, boolean cumulative) {
    return this == VECTOR && BackTable.bitsFor(ceiling) == Short.SIZE
        ? ShortScreen.create(entries, cumulative)
        : new Screen();
  }

  /** How many values up to {@code ceiling} one instruction handles. */
  public int width(long ceiling) {
    return this == VECTOR ? VectorCountLoops.bits() / BackTable.bitsFor(ceiling) : 1;
  }

  public int laneBytes(long ceiling) {
    return (this == VECTOR ? BackTable.bitsFor(ceiling) : Long.SIZE) / Byte.SIZE;
  }

  public CountLoops countLoops() {
    return this == VECTOR ? VectorCountLoops.create() : new CountLoops();
  }

  public LaneLoops laneLoops(int capacity) {
    return this == VECTOR ? VectorLaneLoops.create(capacity) : new LaneLoops(capacity);
  }

  /** Only HotSpot's optimising compiler is sure to turn the Vector API into vector instructions. */
  private static boolean compilesVectors() {
    return option("UseCompiler").equals("true")
        && !option("UseJVMCICompiler").equals("true")
        && !option("CompilationMode").equals("quick-only")
        && (option("TieredCompilation").equals("false") || option("TieredStopAtLevel").equals("4"));
  }

  /** The value of one of HotSpot's options; empty if this JVM has none of that name. */
  private static String option(String name) {
    try {
      HotSpotDiagnosticMXBean hotSpot =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return hotSpot == null ? "" : hotSpot.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError unknown) {
      return "";
    }
  }
}
