package org.wispsleep.llrp;

import java.io.IOException;

/** Ends a connection, with a reason that an installer can act on. */
final class LinkException extends IOException {
  private static final long serialVersionUID = 1L;

  LinkException(String message) {
    super(message);
  }

  LinkException(String message, Throwable cause) {
    super(message, cause);
  }
}
