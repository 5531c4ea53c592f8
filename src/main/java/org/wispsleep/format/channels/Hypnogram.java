package org.wispsleep.format.channels;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.Table;
import org.wispsleep.timeline.Stage;
import org.wispsleep.timeline.StageSpan;

/** Reads scored sleep: whole hypnograms, and the names that people give to stages. */
public final class Hypnogram {
  /** The column of stage labels. */
  public static final Column COLUMN = Column.of("stage", "sleep stage", "stages", "hypnogram");

  private static final Pattern FILLER = Pattern.compile("sleep|stage|[\\s_:]|(?<=\\p{L})-|\\.0+$");

  private Hypnogram() {}

  /** The stages of an EDF+ file's annotations, or of a CSV file's {@code stage} column. */
  public static List<StageSpan> read(Source source) {
    List<StageSpan> stages = ChannelFile.open(source).stages();
    if (stages.isEmpty()) {
      throw UserException.invalid(
          source.name()
              + " holds no sleep stages; use an EDF+ file with annotations such as \"Sleep stage"
              + " W\", or a CSV file with a stage column");
    }
    return stages;
  }

  /**
   * The stage of an AASM or a Rechtschaffen and Kales name, in any letter case; null if it is none.
   * Among digits, 0 is wake and 5 is REM. Movement time and unscored epochs are unknown.
   */
  public static @Nullable Stage find(String name) {
    return switch (FILLER.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("")) {
      case "w", "wk", "wake", "awake", "0", "s0" -> Stage.WAKE;
      case "n1", "n2", "1", "2", "s1", "s2", "nrem1", "nrem2", "light" -> Stage.LIGHT;
      case "n3", "n4", "3", "4", "s3", "s4", "nrem3", "nrem4", "deep", "sws" -> Stage.DEEP;
      case "r", "rem", "5" -> Stage.REM;
      case "?", "m", "mt", "movementtime", "unknown", "unscored", "-1", "6", "9" -> Stage.UNKNOWN;
      default -> null;
    };
  }

  /** The stage in a cell of a table's row: unknown if it is empty, and refused if it is none. */
  public static Stage stage(Table table, int column) {
    Stage stage = table.isEmpty(column) ? Stage.UNKNOWN : find(table.text(column));
    if (stage == null) {
      throw table.error(column, "is not a sleep stage; use W, N1, N2, N3 or R, or leave it empty");
    }
    return stage;
  }
}
