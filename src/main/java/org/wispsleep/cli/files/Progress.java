package org.wispsleep.cli.files;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;

/** A progress bar on standard error. Off a terminal, it prints a line for each tenth. */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final boolean TERMINAL = isTerminal();

  private final PrintWriter err;
  private final String task;
  private final long total;
  private final long showFrom;
  private int shown = -1;
  private int reached;
  private int passes = 1;

  /**
   * Starts a bar.
   *
   * @param patience work that is done sooner shows none
   */
  public Progress(PrintWriter err, String task, long total, Duration patience) {
    this.err = err;
    this.task = task;
    this.total = Math.max(1, total);
    this.showFrom = System.nanoTime() + patience.toNanos();
  }

  public void reach(long done) {
    int percent = (int) Math.min(100, 100 * done / total);
    if (percent < reached / 2) {
      // Some files are read more than once, and each pass gets a bar of its own.
      passes += reached == 100 ? 1 : 0;
      close();
      shown = -1;
    }
    reached = percent;
    int step = TERMINAL ? percent : percent / 10 * 10;
    if (step > shown && System.nanoTime() - showFrom >= 0) {
      shown = step;
      int filled = WIDTH * step / 100;
      err.printf(
          Locale.ROOT,
          TERMINAL ? "\r%s [%s%s] %3d%%" : "%s [%s%s] %3d%%%n",
          passes == 1 ? task : task + ", pass " + passes,
          "#".repeat(filled),
          ".".repeat(WIDTH - filled),
          step);
    }
  }

  @Override
  public void close() {
    if (TERMINAL && shown >= 0) {
      err.println();
    }
  }

  /** Java only knows about standard input and output, which may be redirected while this is not. */
  private static boolean isTerminal() {
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return Objects.nonNull(System.console());
    }
  }
}
