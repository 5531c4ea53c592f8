package org.wispsleep.http;

import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.settings.HttpSettings;

/**
 * What the web server needs to know beyond the settings.
 *
 * @param token the administrator's; null for none, which keeps the service on loopback
 * @param simulated whether the data is the demo's
 */
public record Site(@Nullable String token, String version, boolean simulated) {
  /** Refuses to open health data to a network without a token. */
  public void check(HttpSettings settings) {
    if (token == null && !Origins.isLoopback(settings.host())) {
      throw UserException.invalid(
          "http.host is "
              + settings.host()
              + ", but without a token the service listens on loopback only; set WISPSLEEP_TOKEN to"
              + " a long random secret");
    }
  }

  @Override
  public String toString() {
    return "wispsleep " + version;
  }
}
