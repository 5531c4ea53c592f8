package org.wispsleep.access;

import org.jspecify.annotations.Nullable;

/**
 * Who is asking.
 *
 * @param name tells one caller from another, and holds no secret
 * @param onlyUser the user to whose data the caller is limited; null for no such limit
 */
public record Principal(String name, Role role, @Nullable String onlyUser) {
  public static final Principal ANONYMOUS = new Principal("anonymous", Role.ANONYMOUS, null);

  /** The holder of {@code WISPSLEEP_TOKEN}, or anyone at all if that is not set. */
  public static final Principal ADMINISTRATOR = new Principal("administrator", Role.ADMIN, null);

  /** The holder of a read-only token. */
  public static Principal ofToken(long id, String user) {
    return new Principal("token " + id, Role.READ_ONLY, user);
  }

  /** All tokens of one user have the same group, and divide its share among them. */
  String group() {
    return onlyUser == null ? name : "user " + onlyUser;
  }
}
