package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Makes column names that SQL, which ignores case, can tell apart. */
final class Names {
  private Names() {}

  /** Names an unnamed column by its place, and numbers repeats. */
  static List<String> distinct(Collection<String> given) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<String> names = new ArrayList<>();
    for (String spelling : given) {
      String base = Texts.compose(Texts.trim(spelling));
      if (base.isEmpty()) {
        base = "column" + (names.size() + 1);
      }
      String name = base;
      for (int repeat = 2; !taken.add(name); repeat++) {
        name = base + "_" + repeat;
      }
      names.add(name);
    }
    return names;
  }
}
