package org.wispsleep.monitor;

import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.wispsleep.settings.WebhookSettings;
import org.wispsleep.store.StoredAlerts;

/**
 * Sends each event to the listeners and the other instances, and each alert to the webhooks too.
 */
final class Dispatch implements Consumer<Event> {
  private final Events events;
  private final Notices notices;
  private final StoredAlerts stored;
  private final List<Webhook> webhooks;

  Dispatch(
      Events events,
      Notices notices,
      List<WebhookSettings> settings,
      StoredAlerts stored,
      Ledger ledger,
      InstantSource clock) {
    this.events = events;
    this.notices = notices;
    this.stored = stored;
    this.webhooks =
        settings.stream().map(webhook -> new Webhook(webhook, stored, ledger, clock)).toList();
  }

  @Override
  public void accept(Event event) {
    events.publish(event);
    notices.relay(event);
    if (event instanceof Event.AlertChange change) {
      webhooks.forEach(webhook -> webhook.send(change));
    }
  }

  /** Takes up what an earlier run left undelivered for some beds. */
  void resume(Predicate<String> beds) {
    for (StoredAlerts.Message message : stored.outbox()) {
      if (beds.test(message.bed())
          && webhooks.stream().noneMatch(webhook -> webhook.resume(message))) {
        stored.withdraw(message);
      }
    }
  }

  /** A thread for each webhook, so that a dead one delays no other. */
  List<Chore> start() {
    return webhooks.stream()
        .map(webhook -> new Chore("A webhook", Webhook.INTERVAL, webhook::deliver))
        .toList();
  }

  /** Leaves the undelivered messages of some beds to the instance that has taken them over. */
  void release(Set<String> beds) {
    webhooks.forEach(webhook -> webhook.drop(message -> beds.contains(message.bed())));
  }

  void forget(String user) {
    notices.forget(user);
    webhooks.forEach(webhook -> webhook.drop(message -> message.user().equals(user)));
  }

  List<String> problems() {
    return webhooks.stream().flatMap(webhook -> webhook.problem().stream()).toList();
  }
}
