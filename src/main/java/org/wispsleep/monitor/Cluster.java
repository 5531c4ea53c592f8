package org.wispsleep.monitor;

import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.alert.Alert;
import org.wispsleep.alerting.AlertLoop;
import org.wispsleep.format.json.Json;
import org.wispsleep.jobs.PeriodicTask;
import org.wispsleep.jobs.WriteBehindQueue;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.registry.Registry;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.Board;
import org.wispsleep.store.ReaderLocks;
import org.wispsleep.store.Store;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.timeline.LiveState;
import org.wispsleep.webhook.Webhooks;

/**
 * This instance's part among those that share a database: it drives the readers whose locks it has,
 * publishes their beds, and follows the others. An embedded store has no such thing.
 */
final class Cluster implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);
  private static final Duration INTERVAL = Duration.ofMillis(500);

  private final Board board;
  private final StoredAlerts stored;
  private final Parts parts;
  private final ReaderLocks locks;
  private final BedPublisher publisher;
  private final List<PeriodicTask> tasks = new CopyOnWriteArrayList<>();
  private @Nullable PeriodicTask locking;
  private @Nullable String seen;
  private volatile boolean lookAtAll = true;
  private volatile boolean registryIsAhead;

  /** The parts of the monitor that this works with. */
  record Parts(
      Registry registry,
      Live live,
      Alerts alerts,
      AlertLoop loop,
      Webhooks webhooks,
      WriteBehindQueue writes,
      Events events,
      PeerBeds peers,
      PeerNotices notices,
      InstantSource clock) {}

  Cluster(Store store, Board board, Parts parts) {
    this.board = board;
    this.parts = parts;
    this.stored = store.alerts();
    this.locks = board.locks(readerIds());
    this.publisher = new BedPublisher(store, board, parts.live, parts.notices);
  }

  /**
   * The locks have a thread of their own, so that no slow work can let them lapse.
   *
   * @param recoveredBeds those whose last alerts were stored only at this start
   */
  void start(Set<String> recoveredBeds) {
    recoveredBeds.forEach(bed -> parts.notices.tell(PeerNotices.Kind.HANDED_OVER, bed, ""));
    parts.registry.onChange(this::registryChanged);
    locks.renew();
    locking =
        new PeriodicTask("Locking the readers", ReaderLocks.INTERVAL, stopping -> locks.renew());
    follow();
    steer();
    publisher.publish();
    follow();
    parts.webhooks.resume(bed -> parts.registry.bed(bed).isEmpty());
    tasks.add(new PeriodicTask("Taking over readers", INTERVAL.dividedBy(2), stopping -> steer()));
    tasks.add(new PeriodicTask("Publishing the beds", INTERVAL, stopping -> publisher.publish()));
    tasks.add(new PeriodicTask("Following other instances", INTERVAL, stopping -> follow()));
    tasks.add(
        new PeriodicTask("Retiring beds", Duration.ofMinutes(1), stopping -> retire(List.of())));
  }

  List<String> problems() {
    return Stream.concat(tasks.stream(), Stream.ofNullable(locking))
        .map(PeriodicTask::failure)
        .filter(Objects::nonNull)
        .toList();
  }

  /** A user has been erased through this instance, and the row of their bed with them. */
  void erased(BedSettings bed) {
    parts.notices.tell(PeerNotices.Kind.ERASED, bed.id(), "");
    publisher.repeat(bed.id());
    lookAtAll = true;
  }

  private List<String> readerIds() {
    return parts.registry.readers().stream().map(ReaderSettings::id).toList();
  }

  private void registryChanged() {
    locks.want(readerIds());
    registryIsAhead = true;
  }

  /** Starts and stops readers until those that run are those whose locks this instance has. */
  private synchronized void steer() {
    Set<String> owned = new HashSet<>(locks.owned());
    Set<String> driven = parts.live.drivenReaders();
    if (owned.equals(driven) && !registryIsAhead) {
      return;
    }
    List<String> lost =
        driven.stream()
            .filter(id -> !owned.contains(id) && parts.registry.reader(id).isPresent())
            .toList();
    if (!lost.isEmpty()) {
      LOG.warn("Another instance has taken over the readers {}", lost);
      handOver(parts.live.drive(id -> owned.contains(id) && driven.contains(id)));
    }
    Set<String> won = owned.stream().filter(id -> !driven.contains(id)).collect(Collectors.toSet());
    retire(List.copyOf(won));
    parts.writes.flush();
    parts.webhooks.resume(
        bed -> parts.registry.ownBed(bed).filter(own -> won.contains(own.reader())).isPresent());
    boolean changed = registryIsAhead;
    registryIsAhead = false;
    try {
      handOver(parts.live.drive(owned::contains));
      if (changed) {
        parts.writes.flush();
        retire(List.copyOf(driven));
      }
    } catch (RuntimeException e) {
      registryIsAhead |= changed;
      throw e;
    }
    if (!won.isEmpty()) {
      LOG.info("This instance now drives the readers {}", won);
    }
  }

  private void handOver(Set<String> beds) {
    parts.webhooks.release(beds);
    beds.forEach(
        bed -> parts.writes.add(() -> parts.notices.tell(PeerNotices.Kind.HANDED_OVER, bed, "")));
  }

  /** Forgets the beds that these readers no longer have, and those whose instance is long gone. */
  private void retire(List<String> ofReaders) {
    List<String> keep = parts.registry.beds().stream().map(BedSettings::id).toList();
    List<Alert> open = stored.allOpen().stream().map(StoredAlerts.Keyed::alert).toList();
    long now = parts.clock.millis();
    List<String> gone = board.retireBeds(ofReaders, keep, now);
    if (!gone.isEmpty()) {
      lookAtAll = true;
      parts.webhooks.resume(gone::contains);
      open.stream()
          .filter(alert -> gone.contains(alert.bed()))
          .map(alert -> alert.closedAt(now))
          .forEach(
              alert ->
                  parts.loop.closeAbandoned(
                      alert, parts.registry.zoneOfBed(alert.bed()).orElse(ZoneOffset.UTC)));
      parts.notices.tell(PeerNotices.Kind.RETIRED, "", "");
    }
  }

  private void follow() {
    boolean all = lookAtAll;
    lookAtAll = false;
    try {
      Board.News news = board.look(seen, all);
      parts.peers.update(news, all);
      for (Board.Notice notice : news.notices()) {
        PeerNotices.Kind.of(notice).ifPresent(kind -> heed(kind, notice));
      }
      seen = news.seen();
    } catch (RuntimeException e) {
      lookAtAll = true;
      throw e;
    } finally {
      for (BedSettings bed : parts.peers.takeTurned()) {
        if (!parts.live.drives(bed.id())) {
          parts.events.publish(new Event.State(bed, parts.peers.status(bed).live()));
        }
      }
    }
  }

  private void heed(PeerNotices.Kind kind, Board.Notice notice) {
    if (kind == PeerNotices.Kind.STATE || kind == PeerNotices.Kind.ALERT) {
      parts
          .registry
          .bed(notice.bed())
          .filter(bed -> bed.user().equals(notice.user()) && !parts.live.drives(bed.id()))
          .ifPresent(bed -> parts.events.publish(eventOf(kind, bed, notice.body())));
      return;
    }
    if (kind == PeerNotices.Kind.ERASED || kind == PeerNotices.Kind.RETIRED) {
      lookAtAll = true;
    }
    parts.registry.ownBed(notice.bed()).ifPresent(bed -> obey(kind, bed, notice.body()));
  }

  /** Waits for a takeover in progress, which may have read the store before the order came. */
  private synchronized void obey(PeerNotices.Kind kind, BedSettings bed, String body) {
    if (!parts.live.drives(bed.id())) {
      return;
    }
    switch (kind) {
      case TRAINED -> parts.live.reloadModel(bed.user());
      case ACKNOWLEDGED -> parts.alerts.acknowledgedElsewhere(Long.parseLong(body));
      case ERASED -> {
        parts.loop.whileErasing(
            bed.id(),
            () -> {
              parts.registry.erasing(bed.user());
              parts.live.reloadModel(bed.user());
            });
        parts.registry.erased(bed.id());
        parts.loop.adopt(bed.id());
      }
      case HANDED_OVER -> {
        parts.loop.adopt(bed.id());
        parts.webhooks.resume(bed.id()::equals);
      }
      default -> {}
    }
    publisher.repeat(bed.id());
  }

  private static Event eventOf(PeerNotices.Kind kind, BedSettings bed, String body) {
    if (kind == PeerNotices.Kind.STATE) {
      return new Event.State(bed, Json.read(body, LiveState.class));
    }
    PeerNotices.Change change = Json.read(body, PeerNotices.Change.class);
    return new Event.AlertChange(bed, change.alert(), change.change());
  }

  /** Takes no more readers. Those that it has stay locked until {@link #close}. */
  void stop() {
    tasks.forEach(PeriodicTask::close);
  }

  @Override
  public void close() {
    if (locking != null) {
      locking.close();
    }
    locks.close();
  }
}
