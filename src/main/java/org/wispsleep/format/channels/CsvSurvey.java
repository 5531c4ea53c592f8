package org.wispsleep.format.channels;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.Table;
import org.wispsleep.format.table.TimeCheck;

/** What one pass over a channels CSV shows. */
record CsvSurvey(
    List<Channel> channels,
    boolean hasPostures,
    boolean hasStages,
    Pace pace,
    @Nullable ZoneOffset offset) {
  /** A column holds numbers if most of its first so many filled cells do. */
  private static final int TASTED = 50;

  private static final Pattern DOTTED = Pattern.compile("\\d+(?:\\.\\d+){2,}");
  private static final Pattern COUNTER =
      Pattern.compile("(?i)|#|id|index|row|unnamed: ?\\d+|sample ?(?:#|no\\.?|number|index)");

  record Channel(int column, String name, String unit) {}

  static CsvSurvey of(CsvRows rows, Source source) {
    Table table = rows.table();
    int[] columns = candidates(rows);
    int[] tasted = new int[columns.length];
    int[] words = new int[columns.length];
    var finder = new Pace.Finder();
    TimeCheck check = source.timeCheck("line");
    IntSupplier hash = () -> Arrays.stream(columns).mapToObj(table::text).toList().hashCode();
    while (table.next()) {
      double time = rows.time();
      check.add(Math.round(time), table.line());
      finder.add(time, hash);
      for (int i = 0; i < columns.length; i++) {
        if (tasted[i] < TASTED && !table.isEmpty(columns[i])) {
          tasted[i]++;
          words[i] += isNumber(table, columns[i]) ? 0 : 1;
        }
      }
    }
    check.finish();
    Pace pace =
        finder
            .finish()
            .orElseThrow(
                () ->
                    UserException.invalid(
                        source.name() + " has a header but no rows; check the export"));
    return new CsvSurvey(
        IntStream.range(0, columns.length)
            .filter(i -> 2 * words[i] <= tasted[i])
            .map(i -> columns[i])
            .mapToObj(at -> new Channel(at, table.names().get(at), table.unit(at)))
            .toList(),
        has(table, Column.POSTURE),
        has(table, Hypnogram.COLUMN),
        pace,
        rows.offset());
  }

  private static int[] candidates(CsvRows rows) {
    Table table = rows.table();
    List<String> names = table.names();
    List<Integer> taken =
        IntStream.concat(
                Arrays.stream(rows.timeColumns()),
                IntStream.of(table.find(Column.POSTURE), table.find(Hypnogram.COLUMN)))
            .boxed()
            .toList();
    return IntStream.range(0, names.size())
        .filter(at -> !taken.contains(at) && !COUNTER.matcher(names.get(at)).matches())
        .toArray();
  }

  private static boolean has(Table table, Column column) {
    return table.find(column) != Table.ABSENT;
  }

  private static boolean isNumber(Table table, int column) {
    try {
      table.number(column);
      return true;
    } catch (UserException e) {
      // A misspelt number is still one, so that reading it says what is wrong.
      String text = table.text(column);
      return !DOTTED.matcher(text).matches() && text.matches("[-+(]?[.,]?\\d[\\d.,]*[-)]?");
    }
  }
}
