package io.flowshop.io.write;

import io.flowshop.util.LazyList;
import java.util.List;

/** A row's place in a table of two indexes. */
record At(int outer, int inner) {
  static List<At> cross(int outers, int inners) {
    return LazyList.of(outers * inners, index -> new At(index / inners, index % inners));
  }
}
