package org.wispsleep.format.table;

import java.util.List;
import org.wispsleep.Internal;
import org.wispsleep.error.UserException;

/** The cause of a refusal that says that a file is not the kind of table that was expected. */
@Internal
public final class MissingHeader extends Exception {
  private static final long serialVersionUID = 1L;

  private final String[] columns;

  private MissingHeader(String message, List<Column> keys) {
    super(message);
    columns = keys.stream().map(Column::toString).toArray(String[]::new);
  }

  /** A refusal of a file that has no header with these columns. */
  public static UserException refusal(List<Column> keys, String message) {
    return UserException.invalid(message, new MissingHeader(message, keys));
  }

  /** Whether a file was refused for want of a header that names this column, among others. */
  public static boolean wanted(UserException refusal, String column) {
    return refusal.getCause() instanceof MissingHeader missing
        && List.of(missing.columns).contains(column);
  }
}
