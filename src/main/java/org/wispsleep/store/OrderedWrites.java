package org.wispsleep.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;

/**
 * An H2 file system in which each write is on disk before the next begins. H2 by itself keeps dead
 * space for 45 s and hopes that the disk has caught up by then. With ordered writes it can reuse
 * that space at once, and a power cut still finds the last commit whole.
 *
 * <p>It is public only because H2 makes instances of it.
 */
public final class OrderedWrites extends FilePathWrapper {
  private static final String SCHEME = "ordered";

  /** The name under which H2 opens a path through this file system. */
  static String nameOf(Path path) {
    FilePath.register(new OrderedWrites());
    return SCHEME + ":" + path;
  }

  @Override
  public String getScheme() {
    return SCHEME;
  }

  @Override
  public FileChannel open(String mode) throws IOException {
    return super.open(mode.equals("rw") && name.endsWith(".mv.db") ? "rwd" : mode);
  }
}
