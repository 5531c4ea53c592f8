package org.wispsleep.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.wispsleep.cli.files.OutputFile;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;
import org.wispsleep.settings.StoreSettings;
import org.wispsleep.store.BackupFile;
import org.wispsleep.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes the whole store to one file. */
@Command(
    name = "backup",
    description = "Writes all that is stored to one file. The service may be running.",
    footer = {
      "%nName the store with --config or --data, as its owner. Example:",
      "  wispsleep backup --config wispsleep.yaml nights.wispsleep.gz"
    })
final class BackupCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "The backup to write, such as nights.wispsleep.gz.")
  private Path file;

  @Mixin private StoreOptions store;

  /** An older backup of the same name is replaced only by one that has been read back whole. */
  @Override
  public void run() {
    StoreSettings settings = store.settings();
    Path folder = settings.folder();
    if (settings.database() == null && !Store.exists(folder)) {
      throw UserException.notFound(
          "there is no store in " + folder + "; name the service's data folder");
    }
    OutputFile.BACKUP.check(file);
    try {
      Path draft =
          Files.createTempFile(file.toAbsolutePath().resolveSibling(""), ".backup", ".part");
      try {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          write(settings, Channels.newOutputStream(channel));
          channel.force(true);
        }
        long rows = BackupFile.check(draft).rows();
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        spec.commandLine()
            .getOut()
            .println("Wrote " + file + ": " + rows + " rows, " + Files.size(file) + " bytes");
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException | UncheckedIOException e) {
      throw UserException.unavailable(
          "cannot write the backup " + file + ": " + Causes.describe(e), e);
    }
  }

  private static void write(StoreSettings settings, OutputStream out) throws IOException {
    try (Store opened = StoreOptions.open(settings, false)) {
      opened.backup(out);
    } catch (UserException e) {
      if (settings.database() != null
          || e.kind() != UserException.Kind.CONFLICT
          || !BackupSocket.fetch(settings.folder(), out)) {
        throw e;
      }
    }
  }
}
