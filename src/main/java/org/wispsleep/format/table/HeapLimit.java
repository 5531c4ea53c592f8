package org.wispsleep.format.table;

import org.wispsleep.Internal;
import org.wispsleep.error.UserException;

/**
 * The heap that work on one file may take. Whatever allocates by a number that the file states asks
 * here first, so that a small file cannot run the process out of memory.
 *
 * @param name what messages call the file
 */
@Internal
public record HeapLimit(String name, long bytes) {
  /**
   * Refuses the file if some things of which it has a number would not fit.
   *
   * @param things their name, such as "channels"
   * @param bytesEach an estimate of the heap that one takes
   * @param remedy what the user can do, other than give more heap
   */
  public void require(long count, String things, long bytesEach, String remedy) {
    if (count * bytesEach > bytes) {
      throw UserException.tooLarge(
          "%s has at least %s %s, which need more than the %s MB of memory that it may use; %s, or allow more, as with JAVA_OPTS=-Xmx1g"
              .formatted(name, count, things, bytes >> 20, remedy));
    }
  }
}
