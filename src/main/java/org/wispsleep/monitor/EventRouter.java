package org.wispsleep.monitor;

import java.util.List;
import java.util.function.Consumer;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.webhook.Webhooks;

/**
 * Sends each event to the listeners and the other instances, and each alert to the webhooks too.
 */
record EventRouter(
    Events events,
    PeerNotices notices,
    Webhooks webhooks,
    StoredAlerts stored,
    WriteBehindQueue writes)
    implements Consumer<Event> {
  @Override
  public void accept(Event event) {
    events.publish(event);
    notices.relay(event);
    if (event instanceof Event.AlertChange change) {
      List<StoredAlerts.Message> messages =
          webhooks.messages(change.alert(), change.change(), change.bed().zone(), change.json());
      writes.add(() -> messages.forEach(stored::post));
      webhooks.send(messages);
    }
  }

  void forget(String user) {
    notices.forget(user);
    webhooks.forget(user);
  }
}
