package org.wispsleep.monitor;

import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.settings.Settings;
import org.wispsleep.store.Store;
import org.wispsleep.store.StoredRecordings;
import org.wispsleep.store.Tenancy;
import org.wispsleep.timeline.Interval;

/**
 * The beds and users that the service knows: those in the settings, those of other instances, and
 * those of earlier times.
 */
public final class Directory {
  private final Store store;
  private final Map<String, BedSettings> beds = new LinkedHashMap<>();
  private final Map<String, BedSettings> byUser = new HashMap<>();
  private final PeerBeds peers;

  Directory(List<BedSettings> settings, Store store, PeerBeds peers) {
    this.peers = peers;
    this.store = store;
    for (BedSettings bed : settings) {
      beds.put(bed.id(), bed);
      byUser.put(bed.user(), bed);
    }
    claim(settings);
  }

  /** The beds in the settings, in their order. */
  public Collection<BedSettings> beds() {
    return Collections.unmodifiableCollection(beds.values());
  }

  /** The beds in the settings, and then those that only other instances have. */
  public List<BedSettings> allBeds() {
    return Stream.concat(
            beds.values().stream(),
            peers.beds().stream().filter(bed -> !beds.containsKey(bed.id())))
        .toList();
  }

  /** A bed in this instance's settings. */
  Optional<BedSettings> own(String id) {
    return Optional.ofNullable(beds.get(id));
  }

  private Optional<BedSettings> find(String id) {
    return own(id).or(() -> peers.bed(id));
  }

  /** A bed in the settings of this instance or another. */
  public BedSettings bed(String id) {
    BedSettings bed = find(id).orElse(null);
    if (bed == null) {
      throw UserException.notFound(
          "there is no bed "
              + TextFiles.quote(id)
              + " in the settings; GET /api/v1/beds lists the beds");
    }
    return bed;
  }

  /**
   * The zone of a user's present bed, last bed or last recording. One who has none of these, but
   * still a token, say, has the machine's, and so can be erased. An unknown user is refused.
   */
  public ZoneId zoneOfUser(String user) {
    return zoneOfBedOf(user)
        .or(() -> zoneOfRecordings(user))
        .or(() -> Optional.of(ZoneId.systemDefault()).filter(zone -> store.holds(user)))
        .orElseThrow(
            () ->
                UserException.notFound(
                    "there is no user "
                        + TextFiles.quote(user)
                        + "; GET /api/v1/users lists the users"));
  }

  /**
   * The zone for a new recording: that of the user's bed, the one asked for, the last one's, or the
   * machine's.
   */
  public ZoneId zoneForRecording(String user, @Nullable ZoneId asked) {
    if (!Settings.isId(user)) {
      throw UserException.invalid(
          TextFiles.quote(user)
              + " cannot be a user's id; use 1 to 64 letters, digits and . _ - @");
    }
    return zoneOfBedOf(user)
        .or(() -> Optional.ofNullable(asked))
        .or(() -> zoneOfRecordings(user))
        .orElse(ZoneId.systemDefault());
  }

  private Optional<ZoneId> zoneOfBedOf(String user) {
    return bedOf(user).map(BedSettings::zone).or(() -> lastZone(store.tenancies().ofUser(user)));
  }

  private Optional<ZoneId> zoneOfRecordings(String user) {
    return store.recordings().of(user, Interval.ALWAYS).stream()
        .reduce((older, newer) -> newer)
        .map(StoredRecordings.Entry::zone);
  }

  /** The zone of a bed, which may have left the settings. An unknown bed is refused. */
  public ZoneId zoneOfBed(String id) {
    return find(id).isPresent()
        ? bed(id).zone()
        : lastZone(store.tenancies().ofBed(id)).orElseGet(() -> bed(id).zone());
  }

  /** Every user, present or past, by name. */
  public List<User> users() {
    Map<String, User> users = new TreeMap<>();
    store
        .recordings()
        .newestOfEach()
        .forEach(last -> users.put(last.user(), new User(last.user(), null, last.zone())));
    for (Tenancy tenancy : store.tenancies().all()) {
      users.put(
          tenancy.user(),
          new User(tenancy.user(), tenancy.isOpen() ? tenancy.bed() : null, tenancy.zone()));
    }
    allBeds().forEach(bed -> users.put(bed.user(), new User(bed.user(), bed.id(), bed.zone())));
    return List.copyOf(users.values());
  }

  /**
   * A sleeper.
   *
   * @param bed null for someone who has no bed
   */
  public record User(String id, @Nullable String bed, ZoneId zone) {}

  /** A user's bed in the settings of this instance or another. */
  public Optional<BedSettings> bedOf(String user) {
    return Optional.ofNullable(byUser.get(user)).or(() -> peers.bedOf(user));
  }

  /** Gives a bed's reads to its user again, after all of that user's data was erased. */
  void reclaim(String id) {
    BedSettings bed = find(id).orElse(null);
    if (bed != null && store.tenancies().ofBed(id).stream().noneMatch(Tenancy::isOpen)) {
      claim(List.of(bed));
    }
  }

  private void claim(List<BedSettings> wanted) {
    store
        .tenancies()
        .assign(
            wanted.stream().map(bed -> Tenancy.open(bed.id(), bed.user(), bed.zone())).toList());
  }

  private static Optional<ZoneId> lastZone(List<Tenancy> tenancies) {
    return tenancies.stream().reduce((earlier, later) -> later).map(Tenancy::zone);
  }
}
