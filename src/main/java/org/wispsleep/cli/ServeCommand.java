package org.wispsleep.cli;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.concurrent.Callable;
import org.wispsleep.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the service. */
@Command(
    name = "serve",
    description = "Records the beds in a settings file, and serves their nights over HTTP.",
    footer = {
      "%n--port and --data override the settings. If neither names a data folder, it is",
      "wispsleep-data beside the settings file.",
      "%nWith WISPSLEEP_TOKEN in the environment, the API asks for that token. Without",
      "it, the service listens on loopback only."
    })
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--config",
      required = true,
      paramLabel = "FILE",
      description = "The settings, in YAML. `discover` writes a first version.")
  private Path config;

  @Mixin private ServiceOptions options;

  @Override
  public Integer call() throws InterruptedException {
    Settings settings = options.applyTo(Settings.load(config));
    try (Lifetime lifetime = new Lifetime()) {
      Service service =
          lifetime.open(() -> Service.start(settings, Service.site(false), InstantSource.system()));
      spec.commandLine().getOut().println("wispsleep is listening on " + service.address());
      lifetime.await();
    }
    return 0;
  }
}
