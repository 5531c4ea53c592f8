package org.wispsleep.format.table;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.error.UserException;

/**
 * Checks a recording's times, in any order, before work is spent on them. It refuses a time in the
 * future, stray rows and a recording that is too long, and names the row to look at.
 *
 * <p>Pauses of over 12 hours part the rows into stretches. A stretch is stray if another has more
 * rows, and it has up to ten or lasts under five seconds. One of under a minute may be a try of the
 * sensor before the night, so it is stray only if it lies over two days from the largest.
 */
@Internal
public final class TimeCheck {
  private static final long HOUR = 3_600_000;
  private static final long PAUSE = 12 * HOUR;
  private static final int FEW_ROWS = 10;
  private static final long MOMENT = 5_000;
  private static final long BRIEF = 60_000;
  private static final long FAR = 48 * HOUR;

  /** Bounds the memory. So many stretches cover over five years. */
  private static final int MOST_STRETCHES = 4_000;

  private final String name;
  private final String row;
  private final long latest;
  private final @Nullable Duration longest;

  /** Each under the time of one of its rows. */
  private final TreeMap<Long, Stretch> stretches = new TreeMap<>();

  private @Nullable Stretch current;

  /**
   * Starts a recording.
   *
   * @param name what messages call it
   * @param row what they call a row, such as "line"
   * @param latest the latest time allowed, in Unix milliseconds
   * @param longest the most time that it may cover; null to allow any gaps and any length
   */
  public TimeCheck(String name, String row, long latest, @Nullable Duration longest) {
    this.name = name;
    this.row = row;
    this.latest = latest;
    this.longest = longest;
  }

  /** Checks a recording that has only a start and a length. */
  public static void ofWhole(String name, long start, double end, long latest, Duration longest) {
    if (!(end - (double) start <= (double) longest.toMillis())) {
      throw UserException.invalid(
          "%s starts at %s and lasts more than %s; check its rate, or split it"
              .formatted(name, shown(start), shown(longest)));
    }
    if (start > latest) {
      throw UserException.invalid(
          "%s starts at %s, which lies in the future; give its true start"
              .formatted(name, shown(start)));
    }
    if (end > (double) latest) {
      throw UserException.invalid(
          "%s starts at %s, so its end lies in the future; give its true start"
              .formatted(name, shown(start)));
    }
  }

  /** Takes a row's time, in Unix milliseconds, and its number. */
  public void add(long time, long number) {
    if (time > latest) {
      throw UserException.invalid(
          "%s, %s %s: the time %s lies in the future; correct it or remove the %s"
              .formatted(name, row, number, shown(time), row));
    }
    if (longest == null) {
      return;
    }
    Stretch stretch = current;
    if (stretch == null || !stretch.reaches(time)) {
      stretch = stretchAt(time, number);
      current = stretch;
    }
    stretch.add(time, number);
    if (stretches.size() > MOST_STRETCHES) {
      finish();
    }
  }

  /** Ends the recording, and refuses it if it has stray rows or is too long. */
  public void finish() {
    if (longest == null || stretches.isEmpty()) {
      return;
    }
    List<Stretch> all = joined();
    Stretch main = Collections.max(all, Comparator.comparingLong(stretch -> stretch.rows));
    List<Stretch> strays = all.stream().filter(stretch -> stretch.straysFrom(main)).toList();
    Stretch first = all.get(0);
    Stretch last = all.get(all.size() - 1);
    boolean tooLong = last.end - first.start > longest.toMillis();
    if (!strays.isEmpty()) {
      throw UserException.invalid(
          stray(strays, main)
              + (tooLong ? ". A recording may cover at most " + shown(longest) : ""));
    }
    if (tooLong) {
      throw UserException.invalid(
          ("%s runs from %s (%s %s) to %s (%s %s), which is more than %s; look for a wrong time,"
                  + " or split it into parts of at most %s")
              .formatted(
                  name,
                  shown(first.start),
                  row,
                  first.startRow,
                  shown(last.end),
                  row,
                  last.endRow,
                  shown(longest),
                  shown(longest)));
    }
  }

  private Stretch stretchAt(long time, long number) {
    Map.Entry<Long, Stretch> before = stretches.floorEntry(time);
    if (before != null && before.getValue().reaches(time)) {
      return before.getValue();
    }
    Map.Entry<Long, Stretch> after = stretches.ceilingEntry(time);
    if (after != null && after.getValue().reaches(time)) {
      return after.getValue();
    }
    var stretch = new Stretch(time, number);
    stretches.put(time, stretch);
    return stretch;
  }

  /** Rows out of order can close the pause between two stretches. */
  private List<Stretch> joined() {
    List<Stretch> all = new ArrayList<>();
    for (Stretch next :
        stretches.values().stream().sorted(Comparator.comparingLong(s -> s.start)).toList()) {
      if (!all.isEmpty() && all.get(all.size() - 1).reaches(next.start)) {
        all.get(all.size() - 1).join(next);
      } else {
        all.add(next);
      }
    }
    return all;
  }

  private String stray(List<Stretch> strays, Stretch main) {
    Stretch one = Collections.min(strays, Comparator.comparingLong(stretch -> stretch.startRow));
    long others = strays.stream().mapToLong(stretch -> stretch.rows).sum() - 1;
    boolean early = one.start < main.start;
    long apart = early ? main.start - one.start : one.start - main.end;
    return ("%s, %s %s: the time %s is %s %s the main part of the recording, which runs from %s to"
            + " %s; correct it or remove the %s%s")
        .formatted(
            name,
            row,
            one.startRow,
            shown(one.start),
            shown(Duration.ofMillis(apart)),
            early ? "before" : "after",
            shown(main.start),
            shown(main.end),
            row,
            others == 0 ? "" : ", and " + others + " more like it");
  }

  private static String shown(long time) {
    return Instant.ofEpochMilli(time).toString();
  }

  private static String shown(Duration length) {
    double hours = (double) length.toMillis() / HOUR;
    return hours >= 48
        ? Math.round(hours / 24) + " days"
        : hours >= 2 ? Math.round(hours) + " hours" : length.toSeconds() + " seconds";
  }

  /** Rows with no long pause between them, and the numbers of the earliest and the latest. */
  private static final class Stretch {
    private long start;
    private long startRow;
    private long end;
    private long endRow;
    private long rows;

    Stretch(long time, long number) {
      start = time;
      startRow = number;
      end = time;
      endRow = number;
    }

    boolean reaches(long time) {
      return time >= start - PAUSE && time <= end + PAUSE;
    }

    boolean straysFrom(Stretch main) {
      boolean far = Math.max(main.start - end, start - main.end) > FAR;
      return rows < main.rows && (rows <= FEW_ROWS || end - start < (far ? BRIEF : MOMENT));
    }

    void add(long time, long number) {
      rows++;
      if (time < start) {
        start = time;
        startRow = number;
      } else if (time > end) {
        end = time;
        endRow = number;
      }
    }

    /** Takes in a stretch that starts no earlier. */
    void join(Stretch next) {
      rows += next.rows;
      if (next.end > end) {
        end = next.end;
        endRow = next.endRow;
      }
    }
  }
}
