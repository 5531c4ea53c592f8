package org.wispsleep.alerting;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wispsleep.alert.Alert;
import org.wispsleep.jobs.TimeLimitedCall;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.webhook.Webhooks;

/**
 * Puts each change of an alert on disk and then announces it, so that whoever hears of an alert
 * finds it after a crash. It goes to the store or, failing that, to a file. If neither takes it
 * within half a second, it is announced all the same.
 */
public final class AlertAnnouncer {
  private static final Duration PATIENCE = Duration.ofMillis(500);

  private final StoredAlerts stored;
  private final WriteBehindQueue writes;
  private final Webhooks webhooks;
  private final Consumer<AlertUpdate> listeners;
  private final AlertSpool spool;
  private final TimeLimitedCall toStore = new TimeLimitedCall("Storing an alert", PATIENCE);
  private final TimeLimitedCall toSpool = new TimeLimitedCall("Spooling an alert", PATIENCE);
  private final Queue<Waiting> waiting = new ConcurrentLinkedQueue<>();
  private final Map<String, String> memories = new ConcurrentHashMap<>();

  private record Waiting(AlertUpdate update, AlertSpool.Entry entry) {}

  /**
   * Starts with nothing to announce.
   *
   * @param listeners must not wait
   * @param folder the data folder
   */
  public AlertAnnouncer(
      StoredAlerts stored,
      WriteBehindQueue writes,
      Webhooks webhooks,
      Consumer<AlertUpdate> listeners,
      Path folder) {
    this.stored = stored;
    this.writes = writes;
    this.webhooks = webhooks;
    this.listeners = listeners;
    this.spool = new AlertSpool(folder);
  }

  /**
   * Stores what an earlier run left in the file, and gives the beds that it was about.
   *
   * @param present tells whether an alert's user still has its bed, and so its timers
   */
  public Set<String> recover(Predicate<Alert> present) {
    List<AlertSpool.Entry> left = spool.read();
    for (AlertSpool.Entry entry : left) {
      writes.add(() -> write(entry));
      if (entry.memory() != null && present.test(entry.alert())) {
        remember(entry.alert().bed(), entry.memory());
      }
    }
    store();
    return left.stream().map(entry -> entry.alert().bed()).collect(Collectors.toSet());
  }

  /** Queues a change. It never waits. */
  public void add(AlertUpdate update) {
    Alert alert = update.alert();
    AlertSpool.Entry entry =
        new AlertSpool.Entry(
            alert,
            update.key(),
            webhooks.messages(alert, update.change(), update.bed().zone(), update.json()),
            memories.get(alert.bed()));
    writes.add(() -> write(entry));
    waiting.add(new Waiting(update, entry));
  }

  /** Announces the queued changes, in order, after a second at most. */
  public synchronized void announce() {
    List<Waiting> due = Stream.generate(waiting::poll).takeWhile(Objects::nonNull).toList();
    if (!due.isEmpty() && !toStore.attempt(writes::flush)) {
      toSpool.attempt(() -> spool.append(due.stream().map(Waiting::entry).toList()));
    }
    for (Waiting next : due) {
      listeners.accept(next.update);
      webhooks.send(next.entry.messages());
    }
  }

  /** Writes all that waits for the store, however long that takes. */
  public void store() {
    spool.clearAfter(writes::flush);
  }

  /** Queues what a bed's rules remember. */
  void remember(String bed, String memory) {
    memories.put(bed, memory);
    writes.put("memory of " + bed, () -> stored.remember(bed, memory));
  }

  private void write(AlertSpool.Entry entry) {
    Alert alert = entry.alert();
    if (alert.closed() != null) {
      stored.close(alert.id(), alert.closed());
    } else if (!entry.key().isEmpty()) {
      stored.open(alert, entry.key());
    }
    entry.messages().forEach(stored::post);
  }
}
