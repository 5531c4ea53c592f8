package org.wispsleep.monitor;

import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.registry.Registry;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.settings.Settings;

/** Looks beds and users up in the registry, and refuses an id that it does not know. */
public final class Directory {
  private final Registry registry;

  Directory(Registry registry) {
    this.registry = registry;
  }

  /**
   * A sleeper.
   *
   * @param bed null for someone who has no bed
   */
  public record User(String id, @Nullable String bed, ZoneId zone) {}

  /** The beds in the settings, in their order. */
  public Collection<BedSettings> beds() {
    return registry.beds();
  }

  /** The beds in the settings, and then those that only other instances have. */
  public List<BedSettings> allBeds() {
    return registry.allBeds();
  }

  /** A bed in the settings of this instance or another. */
  public BedSettings bed(String id) {
    return registry.bed(id).orElseThrow(() -> noBed(id));
  }

  /** A user's bed in the settings of this instance or another. */
  public Optional<BedSettings> bedOf(String user) {
    return registry.bedOf(user);
  }

  /** Every user, present or past, by name. */
  public List<User> users() {
    return registry.users().stream()
        .map(user -> new User(user.id(), user.bed(), user.zone()))
        .toList();
  }

  /** The zone of a user's present bed, last bed or last recording. An unknown user is refused. */
  public ZoneId zoneOfUser(String user) {
    return registry.zoneOf(user).orElseThrow(() -> noUser(user));
  }

  /** The zone for a new recording: the one asked for, or else the user's, or else the machine's. */
  public ZoneId zoneForRecording(String user, @Nullable ZoneId asked) {
    if (!Settings.isId(user)) {
      throw UserException.invalid(
          TextFiles.quote(user)
              + " cannot be a user's id; use 1 to 64 letters, digits and . _ - @");
    }
    return asked != null ? asked : registry.zoneOf(user).orElse(ZoneId.systemDefault());
  }

  /** The zone of a bed, which may have left the settings. An unknown bed is refused. */
  public ZoneId zoneOfBed(String id) {
    return registry.zoneOfBed(id).orElseThrow(() -> noBed(id));
  }

  /** Refuses a user of whom nothing is known. */
  void requireUser(String user) {
    if (registry.zoneOf(user).isEmpty()) {
      throw noUser(user);
    }
  }

  private static UserException noBed(String id) {
    return UserException.notFound(
        "there is no bed "
            + TextFiles.quote(id)
            + " in the settings; GET /api/v1/beds lists the beds");
  }

  private static UserException noUser(String user) {
    return UserException.notFound(
        "there is no user " + TextFiles.quote(user) + "; GET /api/v1/users lists the users");
  }
}
