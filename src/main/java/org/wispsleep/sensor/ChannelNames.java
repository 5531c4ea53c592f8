package org.wispsleep.sensor;

import java.util.List;
import java.util.stream.Collectors;
import org.wispsleep.format.table.Column;
import org.wispsleep.format.table.TextFiles;

/** How the names of channels are matched, and offered to the user. */
public final class ChannelNames {
  private static final int MOST_LISTED = 20;

  private ChannelNames() {}

  /** A name without its case and punctuation. */
  public static String key(String name) {
    return Column.key(name);
  }

  /** The first of some names, quoted for a message. */
  public static String list(List<String> names) {
    return names.stream().limit(MOST_LISTED).map(TextFiles::quote).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and so on" : "");
  }
}
