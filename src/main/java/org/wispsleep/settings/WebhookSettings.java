package org.wispsleep.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Base64;

/** Where alerts are posted, and the secret that signs them. */
public record WebhookSettings(URI url, String secret) {
  private static final String ENCODED = "whsec_";

  /** The signing key: the secret's Base64 after {@code whsec_}, or else the secret as it is. */
  public byte[] key() {
    return secret.startsWith(ENCODED)
        ? Base64.getDecoder().decode(secret.substring(ENCODED.length()))
        : secret.getBytes(UTF_8);
  }

  /** Names only the host, since the rest of a URL may be a secret too. */
  @Override
  public String toString() {
    return "webhook at " + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
  }
}
