package org.wispsleep.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;

/** The data folder: private to its owner, and used by one process at a time. */
final class DataFolder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DataFolder.class);

  /** Closing any channel on a file drops this process's lock on it, so none is opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  /** The folder may also hold the launcher, the jar and the settings, whose names begin alike. */
  private static final Pattern OURS =
      Pattern.compile("wispsleep\\.(mv\\.db.*|lock|open|scrub|reads(\\.old)?)");

  private final Path path;
  private final FileChannel lock;

  private DataFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  static DataFolder take(Path folder) {
    Path path;
    try {
      path = Files.createDirectories(folder).toRealPath();
    } catch (IOException e) {
      throw unusable(folder, e);
    }
    if (!HELD.add(path)) {
      throw inUse(folder);
    }
    try {
      FileChannel lock =
          FileChannel.open(
              path.resolve("wispsleep.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        HELD.remove(path);
        throw inUse(folder);
      }
      return new DataFolder(path, lock);
    } catch (IOException e) {
      HELD.remove(path);
      throw unusable(folder, e);
    }
  }

  Path resolve(String name) {
    return path.resolve(name);
  }

  /** Puts the folder's list of files on disk, on systems that can. */
  void sync() {
    try (FileChannel listing = FileChannel.open(path, StandardOpenOption.READ)) {
      listing.force(true);
    } catch (IOException e) {
      LOG.debug("Cannot sync the folder {}", path, e);
    }
  }

  /** Closes our files to other accounts, and the folder too unless it holds other things. */
  void makePrivate() {
    try (Stream<Path> listing = Files.list(path)) {
      boolean oursAlone = true;
      for (Path file : listing.toList()) {
        if (OURS.matcher(file.getFileName().toString()).matches()) {
          PrivateFiles.restrict(file);
        } else if (Files.isDirectory(file) && !file.endsWith("lost+found")) {
          oursAlone = false;
        }
      }
      if (oursAlone) {
        PrivateFiles.restrict(path);
      }
    } catch (IOException e) {
      LOG.warn("Cannot make the data folder {} private to its owner: {}", path, e.toString());
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      LOG.warn("Cannot release the lock on {}: {}", path, e.toString());
    }
    HELD.remove(path);
  }

  private static UserException inUse(Path folder) {
    return UserException.conflict(
        "the data folder "
            + folder
            + " is in use by another wispsleep process; stop that one, or choose another folder"
            + " with --data");
  }

  private static UserException unusable(Path folder, IOException cause) {
    return UserException.unavailable(
        "cannot use "
            + folder
            + " as the data folder ("
            + Causes.describe(cause)
            + "); choose another with --data",
        cause);
  }
}
