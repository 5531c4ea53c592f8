package org.wispsleep.webhook;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wispsleep.alert.Alert;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.table.Times;
import org.wispsleep.jobs.Losses;
import org.wispsleep.jobs.PeriodicTask;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.settings.WebhookSettings;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.store.Tokens;

/** Every webhook in the settings, each with its own queue of messages. */
public final class Webhooks {
  private final StoredAlerts stored;
  private final WriteBehindQueue writes;
  private final InstantSource clock;
  private final Losses unaddressed;
  private final AtomicLong sequence = new AtomicLong();

  /** By the hash of the URL, which stored messages carry. A URL listed twice is one webhook. */
  private final Map<String, Webhook> webhooks = new LinkedHashMap<>();

  public Webhooks(
      List<WebhookSettings> settings,
      StoredAlerts stored,
      WriteBehindQueue writes,
      InstantSource clock) {
    this(settings, stored, writes, clock, Timings.USUAL);
  }

  Webhooks(
      List<WebhookSettings> settings,
      StoredAlerts stored,
      WriteBehindQueue writes,
      InstantSource clock,
      Timings timings) {
    this.stored = stored;
    this.writes = writes;
    this.clock = clock;
    this.unaddressed = new Losses("an earlier webhook", clock);
    Stop stop = new Stop(timings.answerAtStop());
    settings.stream()
        .collect(
            groupingBy(entry -> Tokens.hash(entry.url().toString()), LinkedHashMap::new, toList()))
        .forEach(
            (target, entries) ->
                webhooks.put(target, new Webhook(entries, stored, writes, clock, timings, stop)));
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
    String id = Messages.id(sequence.getAndIncrement(), alert.id(), change);
    return webhooks.keySet().stream()
        .map(target -> new StoredAlerts.Message(id, target, alert.bed(), alert.user(), now, json))
        .toList();
  }

  /** Queues messages for delivery. It never waits. */
  public void send(List<StoredAlerts.Message> messages) {
    messages.forEach(this::queue);
  }

  /** Takes up what an earlier run left undelivered for some beds. */
  public void resume(Predicate<String> beds) {
    for (StoredAlerts.Message message : stored.outbox()) {
      if (beds.test(message.bed()) && !queue(message)) {
        stored.withdraw(message);
        unaddressed.add("its URL is no longer in the settings");
      }
    }
  }

  private boolean queue(StoredAlerts.Message message) {
    Webhook webhook = webhooks.get(message.target());
    if (webhook != null) {
      webhook.outbox().add(message);
    }
    return webhook != null;
  }

  /** A thread for each webhook, so that a dead one delays no other. */
  public List<PeriodicTask> start() {
    return webhooks.values().stream()
        .map(webhook -> new PeriodicTask("A webhook", Webhook.INTERVAL, webhook::deliver))
        .toList();
  }

  /** Leaves the undelivered messages of some beds to the instance that has taken them over. */
  public void release(Set<String> beds) {
    webhooks
        .values()
        .forEach(webhook -> webhook.outbox().release(message -> beds.contains(message.bed())));
  }

  /**
   * Drops the undelivered messages about a user who is being erased, but for the closings. Those go
   * out as they are. Once the queued writes are flushed, no stored message names the user, whether
   * the user's rows are deleted before or after.
   */
  public void forget(String user) {
    webhooks.values().forEach(webhook -> webhook.outbox().forget(user));
    long now = clock.millis();
    writes.add(() -> forgetStored(user, now));
  }

  /** For messages that wait in no queue here, such as those of an instance that has died. */
  private void forgetStored(String user, long until) {
    for (StoredAlerts.Message message : stored.outbox()) {
      if (user.equals(message.user()) && message.made() <= until) {
        if (Messages.isClosing(message)) {
          stored.post(Messages.withoutUser(message));
        } else {
          stored.withdraw(message);
        }
      }
    }
  }

  /** What keeps messages from being delivered, and which have been dropped in the last day. */
  public List<String> problems() {
    return Stream.concat(
            webhooks.values().stream().flatMap(webhook -> webhook.problems().stream()),
            unaddressed.problems().stream())
        .toList();
  }
}
