package org.wispsleep.format.channels;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.Table;

/**
 * What one pass over a channels CSV shows.
 *
 * @param step the usual milliseconds from one frame to the next
 * @param tick the step of a clock so coarse that different rows often share a time; otherwise 0
 */
record CsvSurvey(
    List<Channel> channels,
    boolean hasPostures,
    boolean hasStages,
    double first,
    double last,
    double step,
    double tick,
    boolean ordered,
    @Nullable ZoneOffset offset) {
  /** A column holds numbers if most of its first so many filled cells do. */
  private static final int TASTED = 50;

  private static final int TIMED = 20_000;
  private static final Pattern DOTTED = Pattern.compile("\\d+(?:\\.\\d+){2,}");
  private static final Pattern COUNTER =
      Pattern.compile("(?i)|#|id|index|row|unnamed: ?\\d+|sample ?(?:#|no\\.?|number|index)");

  record Channel(int column, String name, String unit) {}

  static CsvSurvey of(CsvRows rows, String name) {
    Table table = rows.table();
    int[] columns = candidates(rows);
    int[] tasted = new int[columns.length];
    int[] words = new int[columns.length];
    double[] times = new double[TIMED];
    int timed = 0;
    int differing = 0;
    int previousHash = 0;
    double first = Double.POSITIVE_INFINITY;
    double last = Double.NEGATIVE_INFINITY;
    boolean ordered = true;
    while (table.next()) {
      double time = rows.time();
      ordered &= time >= last;
      first = Math.min(first, time);
      last = Math.max(last, time);
      for (int i = 0; i < columns.length; i++) {
        if (tasted[i] < TASTED && !table.isEmpty(columns[i])) {
          tasted[i]++;
          words[i] += isNumber(table, columns[i]) ? 0 : 1;
        }
      }
      if (timed < TIMED) {
        int hash = Arrays.stream(columns).mapToObj(table::text).toList().hashCode();
        differing += timed > 0 && time == times[timed - 1] && hash != previousHash ? 1 : 0;
        previousHash = hash;
        times[timed++] = time;
      }
    }
    if (timed == 0) {
      throw UserException.invalid(name + " has a header but no rows; check the export");
    }
    boolean coarse = differing > timed / 10;
    double[] sorted = Arrays.stream(times, 0, timed).sorted().distinct().toArray();
    double step = usualStep(sorted);
    return new CsvSurvey(
        IntStream.range(0, columns.length)
            .filter(i -> 2 * words[i] <= tasted[i])
            .map(i -> columns[i])
            .mapToObj(at -> new Channel(at, table.names().get(at), table.unit(at)))
            .toList(),
        has(table, Column.POSTURE),
        has(table, Hypnogram.COLUMN),
        first,
        last,
        coarse ? step * sorted.length / timed : step,
        coarse ? step : 0,
        ordered,
        rows.offset());
  }

  /** The mean of the steps that are no gaps, which rounding and bursts do not bias. */
  private static double usualStep(double[] times) {
    double[] steps =
        IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).toArray();
    Arrays.sort(steps);
    if (steps.length == 0) {
      return 1000;
    }
    double longest = 2.5 * steps[(steps.length - 1) * 3 / 4];
    return Arrays.stream(steps).filter(step -> step <= longest).average().orElseThrow();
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
