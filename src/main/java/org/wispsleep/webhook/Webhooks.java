package org.wispsleep.webhook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.wispsleep.alert.Alert;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.table.Times;
import org.wispsleep.jobs.PeriodicTask;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.settings.WebhookSettings;
import org.wispsleep.store.StoredAlerts;

/** Every webhook in the settings, each with its own queue of messages. */
public final class Webhooks {
  private final StoredAlerts stored;
  private final InstantSource clock;
  private final List<Webhook> webhooks;
  private final AtomicLong sequence = new AtomicLong();

  public Webhooks(
      List<WebhookSettings> settings,
      StoredAlerts stored,
      WriteBehindQueue writes,
      InstantSource clock) {
    this.stored = stored;
    this.clock = clock;
    this.webhooks =
        settings.stream().map(webhook -> new Webhook(webhook, stored, writes, clock)).toList();
  }

  /**
   * One message for each webhook about a change of an alert. The caller stores them together with
   * that change, and then has them {@linkplain #send sent}.
   *
   * @param change {@code opened}, {@code acknowledged} or {@code closed}
   * @param data the alert as users see it
   */
  public List<StoredAlerts.Message> messages(
      Alert alert, String change, ZoneId zone, JsonNode data) {
    long now = clock.millis();
    ObjectNode body =
        Json.object().put("type", "alert." + change).put("timestamp", Times.format(now, zone));
    String json = Json.write(body.set("data", data));
    // The sequence number keeps the messages of one millisecond in order in the store.
    String id =
        String.format(
            Locale.ROOT, "msg_%012d_%d_%s", sequence.getAndIncrement(), alert.id(), change);
    return webhooks.stream()
        .map(to -> new StoredAlerts.Message(id, to.target(), alert.bed(), alert.user(), now, json))
        .toList();
  }

  /** Queues messages for delivery. It never waits. */
  public void send(List<StoredAlerts.Message> messages) {
    for (StoredAlerts.Message message : messages) {
      webhooks.stream()
          .filter(webhook -> webhook.target().equals(message.target()))
          .findFirst()
          .ifPresent(webhook -> webhook.send(message));
    }
  }

  /** Takes up what an earlier run left undelivered for some beds. */
  public void resume(Predicate<String> beds) {
    for (StoredAlerts.Message message : stored.outbox()) {
      if (beds.test(message.bed())
          && webhooks.stream().noneMatch(webhook -> webhook.resume(message))) {
        stored.withdraw(message);
      }
    }
  }

  /** A thread for each webhook, so that a dead one delays no other. */
  public List<PeriodicTask> start() {
    return webhooks.stream()
        .map(webhook -> new PeriodicTask("A webhook", Webhook.INTERVAL, webhook::deliver))
        .toList();
  }

  /** Leaves the undelivered messages of some beds to the instance that has taken them over. */
  public void release(Set<String> beds) {
    webhooks.forEach(webhook -> webhook.drop(message -> beds.contains(message.bed())));
  }

  /** Drops the undelivered messages about a user who is being erased. */
  public void forget(String user) {
    webhooks.forEach(webhook -> webhook.drop(message -> message.user().equals(user)));
  }

  public List<String> problems() {
    return webhooks.stream().flatMap(webhook -> webhook.problem().stream()).toList();
  }
}
