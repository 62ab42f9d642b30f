package io.slidesql.calcite.internal.file.cell;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Counts what reading had to guess or leave out, and keeps the first example of each kind. */
public final class Notices {
  /** A kind of event, with a message made of its count (1) and first example (2). */
  public enum Kind {
    SKIPPED_ROW("skipped %d bad row%3$s; the first is at %2$s"),
    TOTAL_ROW("skipped %d row%3$s of totals; the first is at %2$s"),
    BLANK_LINE("skipped %d empty line%3$s, the first before %2$s; write NA for a missing value"),
    NEW_KEY("left out the key %2$s, which is not a column; declare it or name it in types"),
    CODE("read %2$s as a number; declare the column to settle its type"),
    ACCENTS("joined separate accents to their letters, as in %2$s; add accents=keep to leave them"),
    CODE_PAGE(
        "read text that is not UTF-8 as windows-1252, such as %2$s; if that is wrong, add"
            + " encoding=NAME"),
    CUT_TIME("times are cut to whole milliseconds, such as %2$s");

    private final String message;

    Kind(String message) {
      this.message = message;
    }
  }

  private static final class Tally {
    final String example;
    long count;

    Tally(String example) {
      this.example = example;
    }
  }

  private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);

  public void add(Kind kind, Supplier<String> example) {
    Tally tally = tallies.get(kind);
    if (tally == null) {
      tally = new Tally(example.get());
      tallies.put(kind, tally);
    }
    tally.count++;
  }

  /** Adds the events of later rows, and empties {@code later}. */
  public void takeFrom(Notices later) {
    later.tallies.forEach(
        (kind, tally) ->
            tallies.computeIfAbsent(kind, unused -> new Tally(tally.example)).count += tally.count);
    later.tallies.clear();
  }

  public long count(Kind kind) {
    Tally tally = tallies.get(kind);
    return tally == null ? 0 : tally.count;
  }

  /** Returns the first example of a kind, if it has occurred. */
  public Optional<String> first(Kind kind) {
    return Optional.ofNullable(tallies.get(kind)).map(tally -> tally.example);
  }

  public boolean isEmpty() {
    return tallies.isEmpty();
  }

  /** Gives the current message for each kind that has occurred. */
  public void report(BiConsumer<Kind, String> listener) {
    tallies.forEach(
        (kind, tally) -> {
          String plural = tally.count == 1 ? "" : "s";
          listener.accept(
              kind, String.format(Locale.ROOT, kind.message, tally.count, tally.example, plural));
        });
  }
}
