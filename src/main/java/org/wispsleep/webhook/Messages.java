package org.wispsleep.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.wispsleep.format.json.Json;
import org.wispsleep.store.StoredAlerts.Message;

/** What a message's id and body hold. Both are stored. */
final class Messages {
  private Messages() {}

  /** The sequence number keeps the messages of one millisecond in order in the store. */
  static String id(long sequence, long alert, String change) {
    return String.format(Locale.ROOT, "msg_%012d_%d_%s", sequence, alert, change);
  }

  static boolean isClosing(Message message) {
    return message.id().endsWith("_closed");
  }

  static boolean areOfOneAlert(Message one, Message other) {
    return alertOf(one).equals(alertOf(other));
  }

  private static String alertOf(Message message) {
    String id = message.id();
    int end = id.lastIndexOf('_');
    return id.substring(id.lastIndexOf('_', end - 1) + 1, end + 1);
  }

  /** The same message, naming no user. */
  static Message withoutUser(Message message) {
    ObjectNode body = Json.parseObject(message.body().getBytes(UTF_8), "a webhook's message");
    body.findParents("user").forEach(parent -> ((ObjectNode) parent).remove("user"));
    return new Message(
        message.id(), message.target(), message.bed(), "", message.made(), Json.write(body));
  }
}
