package org.wispsleep.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Base64;
import java.util.List;
import org.wispsleep.Internal;

/** Where alerts are posted, and the secret that signs them. */
public record WebhookSettings(URI url, String secret) {
  private static final String ENCODED = "whsec_";

  /** The signing key: the secret's Base64 after {@code whsec_}, or else the secret as it is. */
  public byte[] key() {
    return secret.startsWith(ENCODED)
        ? Base64.getDecoder().decode(secret.substring(ENCODED.length()))
        : secret.getBytes(UTF_8);
  }

  /**
   * Every key to sign with. After {@link #key} comes, for a secret without {@code whsec_}, what the
   * Standard Webhooks libraries make of it: they decode any secret as Base64.
   */
  @Internal
  public List<byte[]> keys() {
    byte[] decoded = secret.startsWith(ENCODED) ? new byte[0] : decodeLeniently(secret);
    return decoded.length == 0 ? List.of(key()) : List.of(key(), decoded);
  }

  /**
   * Agrees with the strict libraries on all that they accept. Like the lenient ones, it needs no
   * padding, skips other characters, and leaves out a last digit that fills no byte. As in Python,
   * the first whole padding ends the text.
   */
  private static byte[] decodeLeniently(String text) {
    StringBuilder digits = new StringBuilder();
    int padding = 0;
    for (char next : text.replaceAll("[^A-Za-z0-9+/=]", "").toCharArray()) {
      if (next != '=') {
        digits.append(next);
        padding = 0;
      } else if (digits.length() % 4 >= 2 && digits.length() % 4 + ++padding == 4) {
        break;
      }
    }
    int usable = digits.length() - (digits.length() % 4 == 1 ? 1 : 0);
    return Base64.getDecoder().decode(digits.substring(0, usable));
  }

  /** Names only the host, since the rest of a URL may be a secret too. */
  @Override
  public String toString() {
    return "webhook at " + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
  }
}
