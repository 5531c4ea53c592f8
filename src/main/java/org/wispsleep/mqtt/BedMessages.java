package org.wispsleep.mqtt;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wispsleep.format.json.Json;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.timeline.LiveState;

/**
 * The retained messages that the broker should hold for the beds that this instance drives. Only
 * {@link #changed} and {@link #wasDriven} may be called from another thread.
 */
final class BedMessages {
  /** For this long after a bed has left, the closings of its alerts still count as ours. */
  private static final long CLOSING_TIME = Duration.ofSeconds(15).toNanos();

  private final Topics topics;
  private final Beds beds;
  private final Map<String, LiveState> changes = new ConcurrentHashMap<>();
  private final Map<String, Long> lastDriven = new ConcurrentHashMap<>();
  private final Map<String, Bed> announced = new LinkedHashMap<>();

  private final class Bed {
    final BedSettings settings;
    final Outgoing discovery;
    Outgoing state;
    Outgoing availability;
    boolean heard;

    Bed(BedSettings settings, LiveState first, boolean heard) {
      this.settings = settings;
      this.heard = heard;
      String id = settings.id();
      discovery = new Outgoing(topics.discovery(id), Json.write(topics.device(id)), true);
      state = new Outgoing(topics.state(id), "", true);
      availability = new Outgoing(topics.availability(id), "", true);
      see(first);
    }

    void see(LiveState now) {
      // A retained message outlives an erased user, so it does not name them.
      state = with(state, Json.write(Json.shown(now, settings.zone())));
      // A new model starts the analysis afresh, which is no reason to take a bed offline.
      if (now.reason() != LiveState.Reason.STARTING) {
        heard = now.reason() != LiveState.Reason.SILENT;
      }
    }

    /** While its state is refused, the broker holds an old one, which must not pass for true. */
    void judgeAvailability() {
      availability =
          with(availability, heard && state.refusal() == null ? Topics.ONLINE : Topics.OFFLINE);
    }
  }

  BedMessages(Topics topics, Beds beds) {
    this.topics = topics;
    this.beds = beds;
  }

  /** Of a bed's states that wait, only the newest matters. */
  void changed(String bed, LiveState state) {
    changes.put(bed, state);
  }

  /** Follows the beds as they are now. One that another instance takes over is left to that one. */
  void refresh() {
    Collection<BedSettings> driven = beds.driven();
    Set<String> ids = driven.stream().map(BedSettings::id).collect(Collectors.toSet());
    long time = System.nanoTime();
    Stream.concat(ids.stream(), announced.keySet().stream())
        .forEach(id -> lastDriven.put(id, time));
    lastDriven.values().removeIf(last -> time - last > CLOSING_TIME);
    announced.keySet().retainAll(ids);
    for (BedSettings settings : driven) {
      LiveState change = changes.remove(settings.id());
      Bed bed = announced.get(settings.id());
      if (bed == null || !bed.settings.equals(settings)) {
        boolean heard = bed != null && bed.heard;
        beds.state(settings.id())
            .ifPresent(now -> announced.put(settings.id(), new Bed(settings, now, heard)));
      } else if (change != null) {
        bed.see(change);
      }
    }
    changes.keySet().removeIf(bed -> !beds.drives(bed));
    announced.values().forEach(Bed::judgeAvailability);
  }

  /** Whether this instance drives a bed, or did until a moment ago. */
  boolean wasDriven(String bed) {
    return lastDriven.containsKey(bed);
  }

  Set<String> ids() {
    return Set.copyOf(announced.keySet());
  }

  /** Each bed's state, and then its availability. */
  List<Outgoing> states() {
    return announced.values().stream()
        .flatMap(bed -> Stream.of(bed.state, bed.availability))
        .toList();
  }

  List<Outgoing> discoveries() {
    return announced.values().stream().map(bed -> bed.discovery).toList();
  }

  private static Outgoing with(Outgoing message, String payload) {
    return message.payload().equals(payload)
        ? message
        : new Outgoing(message.topic(), payload, true);
  }
}
