package org.wispsleep.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.wispsleep.settings.DatabaseSettings;
import org.wispsleep.settings.Settings;
import org.wispsleep.settings.StoreSettings;
import org.wispsleep.store.Store;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that name a store. */
final class StoreOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The service's settings, of which only the store is read.")
  private @Nullable Path config;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder, in place of the one in the settings.")
  private @Nullable Path data;

  /**
   * Opens a store.
   *
   * @param serving whether the data folder is needed even if the store is in PostgreSQL
   */
  static Store open(StoreSettings settings, boolean serving) {
    DatabaseSettings database = settings.database();
    return database == null
        ? Store.open(settings.folder())
        : Store.connect(
            database.url(),
            database.user(),
            database.password(),
            serving ? settings.folder() : null);
  }

  StoreSettings settings() {
    if (config == null && data == null) {
      throw new ParameterException(
          spec.commandLine(), "name the store with --config FILE or --data DIR");
    }
    StoreSettings store =
        config == null ? Settings.parse("", Path.of("")).store() : Settings.loadStore(config);
    return data == null ? store : store.withFolder(data);
  }
}
