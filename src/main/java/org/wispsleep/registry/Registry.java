package org.wispsleep.registry;

import java.time.InstantSource;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.store.Store;
import org.wispsleep.store.StoredRecordings;
import org.wispsleep.store.Tenancy;
import org.wispsleep.timeline.Interval;

/**
 * The one owner of readers, beds, users and who lies where. Other parts ask it each time, or listen
 * for its changes. Only questions about past users reach the store.
 */
public final class Registry {
  private final Store store;
  private final InstantSource clock;
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final List<Consumer<String>> erasureListeners = new CopyOnWriteArrayList<>();
  private final Set<String> erased = ConcurrentHashMap.newKeySet();
  private final Object changing = new Object();
  private volatile Map<String, ReaderSettings> readers = Map.of();
  private volatile Beds own = Beds.of(List.of());
  private volatile Beds elsewhere = Beds.of(List.of());

  private record Beds(Map<String, BedSettings> byId, Map<String, BedSettings> byUser) {
    static Beds of(Collection<BedSettings> beds) {
      return new Beds(index(beds, BedSettings::id), index(beds, BedSettings::user));
    }
  }

  /**
   * Someone of whom anything is known.
   *
   * @param bed null for someone who has no bed at present
   */
  public record User(String id, @Nullable String bed, ZoneId zone, LocalTime dayStarts) {}

  /** Starts with no readers or beds. */
  public Registry(Store store, InstantSource clock) {
    this.store = store;
    this.clock = clock;
  }

  /**
   * Makes these this instance's readers and beds. A bed with a new user changes hands now. The
   * listeners have heard of it when this returns; if the store fails, nothing has changed.
   */
  public void set(List<ReaderSettings> newReaders, List<BedSettings> newBeds) {
    synchronized (changing) {
      List<BedSettings> changed =
          newBeds.stream().filter(bed -> !bed.equals(own.byId.get(bed.id()))).toList();
      store.together(
          () -> {
            store
                .tenancies()
                .assign(changed.stream().map(Registry::tenancyOf).toList(), clock.millis());
            changed.forEach(bed -> store.days().setStart(bed.user(), bed.dayStarts()));
          });
      readers = index(newReaders, ReaderSettings::id);
      own = Beds.of(newBeds);
      listeners.forEach(Runnable::run);
    }
  }

  /** Has a listener called after each change of this instance's readers or beds. */
  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /** Has a listener told of each user who is being erased, to drop what it holds of them. */
  public void onErasure(Consumer<String> listener) {
    erasureListeners.add(listener);
  }

  /** Tells the listeners that a user is being erased, here or by another instance. */
  public void erasing(String user) {
    erasureListeners.forEach(listener -> listener.accept(user));
  }

  /** Takes note of the beds that instances on the same database have published. */
  public void setElsewhere(Collection<BedSettings> beds) {
    elsewhere = Beds.of(beds);
  }

  /** This instance's readers, in their order. */
  public Collection<ReaderSettings> readers() {
    return readers.values();
  }

  public Optional<ReaderSettings> reader(String id) {
    return Optional.ofNullable(readers.get(id));
  }

  /** This instance's beds, in their order. */
  public Collection<BedSettings> beds() {
    return own.byId.values();
  }

  /** This instance's beds, and then those that only other instances have. */
  public List<BedSettings> allBeds() {
    Map<String, BedSettings> mine = own.byId;
    return Stream.concat(
            mine.values().stream(),
            elsewhere.byId.values().stream().filter(bed -> !mine.containsKey(bed.id())))
        .toList();
  }

  /** A bed of this instance. */
  public Optional<BedSettings> ownBed(String id) {
    return Optional.ofNullable(own.byId.get(id));
  }

  /** A bed of any instance. */
  public Optional<BedSettings> bed(String id) {
    return ownBed(id).or(() -> Optional.ofNullable(elsewhere.byId.get(id)));
  }

  /** The bed that a user lies in, on any instance. What another says of our own beds is stale. */
  public Optional<BedSettings> bedOf(String user) {
    return Optional.ofNullable(own.byUser.get(user))
        .or(
            () ->
                Optional.ofNullable(elsewhere.byUser.get(user))
                    .filter(bed -> ownBed(bed.id()).isEmpty()));
  }

  /** Every user, present or past, by name. */
  public List<User> users() {
    Map<String, LocalTime> starts = store.days().starts();
    Map<String, User> users = new TreeMap<>();
    Consumer<User> add = user -> users.put(user.id, user);
    store
        .recordings()
        .newestOfEach()
        .forEach(last -> add.accept(user(last.user(), null, last.zone(), starts)));
    for (Tenancy tenancy : store.tenancies().all()) {
      add.accept(
          user(tenancy.user(), tenancy.isOpen() ? tenancy.bed() : null, tenancy.zone(), starts));
    }
    allBeds().forEach(bed -> add.accept(user(bed.user(), bed.id(), bed.zone(), starts)));
    return List.copyOf(users.values());
  }

  private static User user(
      String id, @Nullable String bed, ZoneId zone, Map<String, LocalTime> starts) {
    return new User(id, bed, zone, starts.getOrDefault(id, LocalTime.NOON));
  }

  /**
   * The zone of a user's present bed, last bed or last recording. One who has none of these, but
   * still a token, say, has the machine's. Empty for someone unknown.
   */
  public Optional<ZoneId> zoneOf(String user) {
    return bedOf(user)
        .map(BedSettings::zone)
        .or(() -> last(store.tenancies().ofUser(user)).map(Tenancy::zone))
        .or(
            () ->
                last(store.recordings().of(user, Interval.ALWAYS))
                    .map(StoredRecordings.Entry::zone))
        .or(() -> Optional.of(ZoneId.systemDefault()).filter(zone -> store.holds(user)));
  }

  /** The zone of a bed, which may have been taken away. Empty for one that never was. */
  public Optional<ZoneId> zoneOfBed(String id) {
    return bed(id)
        .map(BedSettings::zone)
        .or(() -> last(store.tenancies().ofBed(id)).map(Tenancy::zone));
  }

  /** Notes that a bed's user has been erased, and their tenancy with them. */
  public void erased(String bed) {
    erased.add(bed);
  }

  /** Gives a bed's reads to its user again, if that user was erased. */
  public void reclaim(String id) {
    bed(id).ifPresent(bed -> store.tenancies().reclaim(tenancyOf(bed), clock.millis()));
    if (erased.contains(id)) {
      ownBed(id).ifPresent(bed -> store.days().setStart(bed.user(), bed.dayStarts()));
      erased.remove(id);
    }
  }

  /** Reclaims the beds that have new reads, which would otherwise pass to the bed's next user. */
  public void reclaimRecorded() {
    erased.stream()
        .filter(bed -> store.reads().hasJournal(bed, Long.MAX_VALUE))
        .forEach(this::reclaim);
  }

  private static Tenancy tenancyOf(BedSettings bed) {
    return Tenancy.open(bed.id(), bed.user(), bed.zone());
  }

  private static <T> Map<String, T> index(Collection<T> values, Function<T, String> key) {
    Map<String, T> index = new LinkedHashMap<>();
    values.forEach(value -> index.put(key.apply(value), value));
    return Collections.unmodifiableMap(index);
  }

  private static <T> Optional<T> last(List<T> values) {
    return values.stream().reduce((earlier, later) -> later);
  }
}
