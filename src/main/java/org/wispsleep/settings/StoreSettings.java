package org.wispsleep.settings;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Where data is kept.
 *
 * @param retention how long raw reads are kept; null for ever
 */
public record StoreSettings(Path folder, @Nullable Duration retention) {
  public StoreSettings withFolder(Path other) {
    return new StoreSettings(other, retention);
  }
}
