package org.wispsleep.monitor;

import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wispsleep.alert.Alert;
import org.wispsleep.alerting.AlertAnnouncer;
import org.wispsleep.alerting.AlertLoop;
import org.wispsleep.alerting.AlertUpdate;
import org.wispsleep.error.UserException;
import org.wispsleep.registry.Registry;
import org.wispsleep.store.StoredAlerts;
import org.wispsleep.timeline.Span;

/** The stored alerts: listing them, and acknowledging one. */
public final class Alerts {
  /** One list holds at most this many alerts, the newest. */
  public static final int LONGEST_LIST = 10_000;

  private final StoredAlerts stored;
  private final Registry registry;
  private final AlertLoop loop;
  private final AlertAnnouncer announcer;
  private final PeerNotices notices;
  private final InstantSource clock;

  Alerts(
      StoredAlerts stored,
      Registry registry,
      AlertLoop loop,
      AlertAnnouncer announcer,
      PeerNotices notices,
      InstantSource clock) {
    this.stored = stored;
    this.registry = registry;
    this.loop = loop;
    this.announcer = announcer;
    this.notices = notices;
    this.clock = clock;
  }

  /** The newest alerts that opened in a span, of one user or of all. */
  public List<Alert> list(@Nullable String user, Span span, boolean onlyOpen) {
    announcer.store();
    return stored.list(user, span, onlyOpen, LONGEST_LIST);
  }

  /** Notes that someone has seen an alert. It stays open for as long as its condition holds. */
  public Alert acknowledge(long id) {
    announcer.store();
    boolean first = stored.acknowledge(id, clock.millis());
    Alert alert =
        stored.find(id).orElseThrow(() -> UserException.notFound("there is no alert " + id));
    if (first) {
      announceAcknowledged(alert);
    }
    return alert;
  }

  /** Takes over an acknowledgement that another instance has stored. */
  void acknowledgedElsewhere(long id) {
    stored.find(id).ifPresent(this::announceAcknowledged);
  }

  /** Only the instance that watches a bed announces its alerts, so that each is sent once. */
  private void announceAcknowledged(Alert alert) {
    loop.update(alert);
    registry
        .bedOf(alert.user())
        .ifPresent(
            bed -> {
              if (loop.watches(bed.id())) {
                announcer.add(new AlertUpdate(bed, alert, "", "acknowledged"));
                announcer.announce();
              } else {
                notices.tell(PeerNotices.Kind.ACKNOWLEDGED, bed.id(), Long.toString(alert.id()));
              }
            });
  }
}
