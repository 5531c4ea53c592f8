package org.wispsleep.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.wispsleep.settings.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that override where the service listens and keeps its data. */
final class ServiceOptions {
  @Option(
      names = "--port",
      paramLabel = "N",
      converter = Port.class,
      description = "The HTTP port; 0 for any free one. Default: 8080.")
  private @Nullable Integer port;

  @Option(names = "--data", paramLabel = "DIR", description = "The folder to keep the data in.")
  private @Nullable Path data;

  @Nullable Path data() {
    return data;
  }

  Settings applyTo(Settings settings) {
    return settings
        .withHttp(port == null ? settings.http() : settings.http().withPort(port))
        .withStore(data == null ? settings.store() : settings.store().withFolder(data));
  }

  /** Parses a TCP port. */
  static final class Port implements CommandLine.ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      if (!value.matches("\\d{1,5}") || Integer.parseInt(value) > 65_535) {
        throw new CommandLine.TypeConversionException(
            "'" + value + "' is not a port from 0 to 65535");
      }
      return Integer.parseInt(value);
    }
  }
}
