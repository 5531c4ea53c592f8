package org.wispsleep.mqtt;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wispsleep.timeline.LiveState;

/**
 * Finds this service's retained messages that no bed needs any more. The broker is the only record
 * of them, so this notes whose each retained message is: those that it delivers, and those that
 * this service sends.
 */
final class Leftovers {
  private final Topics topics;
  private final Beds beds;
  private final Map<String, Owner> owners = new HashMap<>();

  // Only the publishing thread uses these two.
  private final Map<String, Outgoing> corrections = new LinkedHashMap<>();
  private final Map<String, Boolean> onRecord = new HashMap<>();

  Leftovers(Topics topics, Beds beds) {
    this.topics = topics;
    this.beds = beds;
  }

  /** Other services' messages may have gone since the last survey. */
  synchronized void forgetOthers() {
    owners.values().removeIf(owner -> !hasOurClientId(owner));
  }

  /**
   * Notes a retained message.
   *
   * @param service the topic of the service that sent it, if that is known
   */
  synchronized void note(String topic, byte[] payload, @Nullable String service) {
    if (payload.length == 0) {
      owners.remove(topic);
    } else if (Topics.isDiscovery(topic)) {
      owners.remove(topic);
      Owner.ofDiscovery(topic, payload).ifPresent(owner -> noteDevice(topic, owner));
    } else if (service != null) {
      Owner.ofBedTopic(topic, service).ifPresent(owner -> owners.put(topic, owner));
    }
  }

  /** Before MQTT 5, and in release 0.1.0, only the discovery message names the service. */
  private void noteDevice(String topic, Owner owner) {
    owners.put(topic, owner);
    owners.putIfAbsent(Topics.state(owner.root(), owner.bed()), owner);
    owners.putIfAbsent(Topics.availability(owner.root(), owner.bed()), owner);
    if (hasOurClientId(owner) && !hasOurRoot(owner)) {
      owners.putIfAbsent(Topics.service(owner.root(), owner.clientId()), owner);
    }
  }

  /** The messages that clear what was last {@linkplain #find found}, or mark it offline. */
  List<Outgoing> corrections() {
    return List.copyOf(corrections.values());
  }

  /**
   * Looks for leftovers, and says whether any is new since the last look.
   *
   * @param announced the beds that this instance publishes
   */
  boolean find(Set<String> announced) {
    Map<String, Owner> known;
    synchronized (this) {
      known = Map.copyOf(owners);
    }
    Set<String> all = beds.all();
    Set<String> others = new HashSet<>();
    known.values().stream()
        .filter(owner -> !hasOurClientId(owner))
        .forEach(owner -> others.addAll(owner.bedTopics()));
    Map<String, Outgoing> before = Map.copyOf(corrections);
    corrections.clear();
    // The discovery message goes last, since it may be the only record of the others.
    for (String topic :
        known.keySet().stream().sorted(Comparator.comparing(Topics::isDiscovery)).toList()) {
      Owner owner = Objects.requireNonNull(known.get(topic));
      boolean leftOver = isLeftOver(topic, owner, announced, all);
      if (leftOver && others.contains(topic)) {
        disown(topic, owner);
      } else if (leftOver || (!others.contains(topic) && isUnwatched(topic, owner, announced))) {
        String payload = leftOver ? "" : Topics.OFFLINE;
        Outgoing earlier = before.get(topic);
        corrections.put(
            topic,
            earlier != null && earlier.payload().equals(payload)
                ? earlier
                : new Outgoing(topic, payload, true));
      }
    }
    return corrections.values().stream()
        .anyMatch(message -> !message.equals(before.get(message.topic())));
  }

  /** A bed whose instance has gone stays known for a day, and must not seem available meanwhile. */
  private boolean isUnwatched(String topic, Owner owner, Set<String> announced) {
    return hasOurClientId(owner)
        && !announced.contains(owner.bed())
        && topic.equals(topics.availability(owner.bed()))
        && beds.state(owner.bed())
            .filter(state -> state.reason() == LiveState.Reason.SILENT)
            .isPresent();
  }

  private synchronized void disown(String topic, Owner owner) {
    owners.remove(topic, owner);
  }

  private boolean isLeftOver(String topic, Owner owner, Set<String> announced, Set<String> all) {
    if (!hasOurClientId(owner)) {
      return false;
    }
    if (announced.contains(owner.bed())) {
      return !hasOurRoot(owner)
          || (Topics.isDiscovery(topic)
              && !topic.startsWith(topics.settings().discovery() + "/device/"));
    }
    // Under another first level, the client id alone is too little: many keep the default.
    return !all.contains(owner.bed())
        && (hasOurRoot(owner) || onRecord.computeIfAbsent(owner.bed(), beds::isOnRecord));
  }

  private boolean hasOurClientId(Owner owner) {
    return owner.clientId().equals(topics.settings().clientId());
  }

  private boolean hasOurRoot(Owner owner) {
    return owner.root().equals(topics.settings().topic());
  }
}
