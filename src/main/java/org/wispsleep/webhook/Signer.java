package org.wispsleep.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.wispsleep.settings.WebhookSettings;

/** Makes the {@code webhook-signature} header of the Standard Webhooks specification. */
final class Signer {
  private final List<byte[]> keys;

  Signer(List<WebhookSettings> settings) {
    this.keys = settings.stream().flatMap(webhook -> webhook.keys().stream()).toList();
  }

  /** A signature for each key, with spaces between them. */
  String sign(String id, String timestamp, String body) {
    byte[] content = (id + "." + timestamp + "." + body).getBytes(UTF_8);
    return keys.stream().map(key -> "v1," + hmac(key, content)).distinct().collect(joining(" "));
  }

  private static String hmac(byte[] key, byte[] content) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      return Base64.getEncoder().encodeToString(mac.doFinal(content));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has HMAC-SHA256", e);
    }
  }
}
