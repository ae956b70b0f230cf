package io.flowshop.io.read;

import java.util.List;
import java.util.function.Supplier;

/** One way of laying instances out in text. A new one is a class, and an entry in Layouts. */
public interface Layout {
  /** The instances in the text; none if the text is not in this layout. */
  List<Found> find(String text, Hints hints, Remarks remarks);

  /** An instance, which is read only if it is the one chosen. The name may be empty. */
  record Found(String name, String size, Supplier<Draft> draft) {
    static List<Found> only(Draft draft) {
      return List.of(new Found("", "", () -> draft));
    }
  }
}
