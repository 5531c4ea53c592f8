package org.wispsleep.settings;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.llrp.ReaderSettings;

/** Everything in the settings file, checked and with its defaults filled in. */
public record Settings(
    List<ReaderSettings> readers,
    List<BedSettings> beds,
    HttpSettings http,
    StoreSettings store,
    AnalysisSettings analysis,
    List<WebhookSettings> webhooks,
    @Nullable MqttSettings mqtt) {
  public Settings {
    readers = List.copyOf(readers);
    beds = List.copyOf(beds);
  }

  /** Reads a settings file, in any encoding that {@link TextFiles} knows. */
  public static Settings load(Path file) {
    return SettingsFile.read(TextFiles.read(file, Source.MAX_SIZE), Source.of(file));
  }

  /** Reads only a file's {@code store}, so no variable or file that the rest names is needed. */
  @Internal
  public static StoreSettings loadStore(Path file) {
    return SettingsFile.readStore(TextFiles.read(file, Source.MAX_SIZE), Source.of(file));
  }

  /** Reads settings whose paths are relative to a folder. An empty text gives the defaults. */
  public static Settings parse(String yaml, Path folder) {
    return SettingsFile.read(yaml, new Source("settings", folder, System.getenv()));
  }

  public Settings withHttp(HttpSettings other) {
    return new Settings(readers, beds, other, store, analysis, webhooks, mqtt);
  }

  public Settings withStore(StoreSettings other) {
    return new Settings(readers, beds, http, other, analysis, webhooks, mqtt);
  }

  /** Whether a text may be the id of a user, a bed or a reader. */
  public static boolean isId(String text) {
    return Names.ID.matcher(text).matches();
  }
}
