package org.wispsleep.access;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one place that decides what a caller may do. */
public final class Policy {
  private final Function<String, Optional<String>> bedOfUser;

  /**
   * Makes the policy.
   *
   * @param bedOfUser gives the id of the bed that a user lies in at present
   */
  public Policy(Function<String, Optional<String>> bedOfUser) {
    this.bedOfUser = bedOfUser;
  }

  /** Whether a caller may do something, to the user and the bed that the request names, if any. */
  public boolean allows(
      Principal who, Permission permission, @Nullable String user, @Nullable String bed) {
    return permission == Permission.PUBLIC
        || (grants(who.role(), permission)
            && (user == null || maySee(who, user))
            && (bed == null || maySeeBed(who, bed)));
  }

  /** Whether a list or a stream may show a caller what belongs to a user, or to nobody. */
  public boolean maySee(Principal who, @Nullable String user) {
    String only = who.onlyUser();
    return grants(who.role(), Permission.VIEW) && (only == null || only.equals(user));
  }

  /** What to tell a caller who is refused. */
  public String refusal(Principal who) {
    return "this token may only read the data of user \"" + who.onlyUser() + "\"";
  }

  private boolean maySeeBed(Principal who, String bed) {
    String only = who.onlyUser();
    return only == null || bedOfUser.apply(only).filter(bed::equals).isPresent();
  }

  private static boolean grants(Role role, Permission permission) {
    return switch (role) {
      case ANONYMOUS -> false;
      case READ_ONLY -> permission == Permission.VIEW;
      case ADMIN -> true;
    };
  }
}
