package org.wispsleep.settings;

import java.nio.file.Path;

/**
 * The service's certificate and key.
 *
 * @param keyStore a PKCS #12 file
 */
public record Tls(Path keyStore, String password) {
  /** Leaves out the password, so that it cannot reach a log. */
  @Override
  public String toString() {
    return "Tls[keyStore=" + keyStore + "]";
  }
}
