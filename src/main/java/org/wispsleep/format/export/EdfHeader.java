package org.wispsleep.format.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.text.Normalizer;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** The header of a continuous EDF+ file (Kemp and Olivan, 2003): ASCII fields of fixed widths. */
final class EdfHeader {
  private static final int BLOCK = 256;
  private static final int FIRST_YEAR = 1985;
  private static final int LAST_YEAR = 2084;
  private static final DateTimeFormatter LONG_DATE =
      DateTimeFormatter.ofPattern("dd-MMM-uuuu", Locale.US);
  private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("dd.MM.uu", Locale.US);
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH.mm.ss", Locale.US);

  private final StringBuilder text = new StringBuilder();

  private EdfHeader() {}

  /** A date that two digits cannot hold is given as unknown, in the way that EDF+ provides. */
  static byte[] of(Origin origin, ZonedDateTime start, int records, List<EdfSignal> signals) {
    boolean dated = start.getYear() >= FIRST_YEAR && start.getYear() <= LAST_YEAR;
    EdfHeader header = new EdfHeader();
    header.field(8, "0");
    header.field(80, word(origin.user(), 64) + " X X X" + (origin.simulated() ? " simulated" : ""));
    header.field(
        80,
        "Startdate %s X X %s UTC%s%s"
            .formatted(
                dated ? LONG_DATE.format(start).toUpperCase(Locale.ROOT) : "X",
                word("wispsleep " + origin.version(), 30),
                start.getOffset().getTotalSeconds() == 0 ? "" : start.getOffset(),
                origin.simulated() ? " simulated" : ""));
    header.field(8, dated ? DATE.format(start) : "01.01.85");
    header.field(8, TIME.format(start));
    header.field(8, BLOCK * (1 + signals.size()));
    header.field(44, "EDF+C");
    header.field(8, records);
    header.field(8, EpochGrid.SECONDS);
    header.field(4, signals.size());
    signals.forEach(signal -> header.field(16, signal.label()));
    signals.forEach(signal -> header.field(80, signal.transducer()));
    signals.forEach(signal -> header.field(8, signal.unit()));
    signals.forEach(signal -> header.field(8, signal.least()));
    signals.forEach(signal -> header.field(8, signal.most().toPlainString()));
    signals.forEach(signal -> header.field(8, Short.MIN_VALUE));
    signals.forEach(signal -> header.field(8, Short.MAX_VALUE));
    signals.forEach(signal -> header.field(80, ""));
    signals.forEach(signal -> header.field(8, signal.samples()));
    signals.forEach(signal -> header.field(32, ""));
    return header.text.toString().getBytes(US_ASCII);
  }

  /** One subfield: accents are dropped, and spaces and all else beyond ASCII become underscores. */
  private static String word(String text, int longest) {
    String word =
        Normalizer.normalize(text, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^!-~]", "_");
    return word.isEmpty() ? "X" : word.substring(0, Math.min(longest, word.length()));
  }

  private void field(int width, Object value) {
    String field = value.toString();
    if (field.length() > width) {
      throw new IllegalArgumentException("\"" + field + "\" does not fit " + width + " characters");
    }
    text.append(field).append(" ".repeat(width - field.length()));
  }
}
