package org.wispsleep.settings;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where data is kept.
 *
 * @param retention how long raw reads are kept; null for ever
 * @param database null for the embedded store in the folder
 */
public record StoreSettings(
    Path folder, @Nullable Duration retention, @Nullable DatabaseSettings database) {
  public StoreSettings(Path folder, @Nullable Duration retention) {
    this(folder, retention, null);
  }

  public StoreSettings withFolder(Path other) {
    return new StoreSettings(other, retention, database);
  }
}
