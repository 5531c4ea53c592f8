package org.wispsleep.cli;

import java.nio.file.Path;
import org.wispsleep.settings.StoreSettings;
import org.wispsleep.store.BackupFile;
import org.wispsleep.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fills an empty store from a backup. */
@Command(
    name = "restore",
    description = "Fills an empty store from a backup. It never replaces stored data.",
    footer = {
      "%nName the store with --config or --data. Example:",
      "  wispsleep restore --data new-folder nights.wispsleep.gz"
    })
final class RestoreCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A file that `backup` wrote.")
  private Path file;

  @Mixin private StoreOptions store;

  @Override
  public void run() {
    StoreSettings settings = store.settings();
    BackupFile backup = BackupFile.check(file);
    try (Store target = StoreOptions.open(settings, false)) {
      target.restore(backup);
    }
    spec.commandLine().getOut().println("Restored " + backup.rows() + " rows from " + file);
  }
}
