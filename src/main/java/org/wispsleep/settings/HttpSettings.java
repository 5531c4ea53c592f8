package org.wispsleep.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the service listens.
 *
 * @param port 0 for any free port
 * @param hostNames further names to accept in the Host header, such as a proxy's; in lower case
 * @param tls null for plain HTTP
 */
public record HttpSettings(String host, int port, List<String> hostNames, @Nullable Tls tls) {
  public static final HttpSettings DEFAULT = new HttpSettings("127.0.0.1", 8080, List.of(), null);

  public HttpSettings {
    hostNames = List.copyOf(hostNames);
  }

  public HttpSettings withPort(int other) {
    return new HttpSettings(host, other, hostNames, tls);
  }
}
