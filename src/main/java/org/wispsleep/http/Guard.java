package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.access.KnownTokens;
import org.wispsleep.access.Permission;
import org.wispsleep.access.Policy;
import org.wispsleep.access.Principal;
import org.wispsleep.error.UserException;
import org.wispsleep.monitor.Directory;
import org.wispsleep.monitor.Keys;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.settings.HttpSettings;

/**
 * Finds who is asking, and puts the request to the {@link Policy}. It never waits for the store.
 */
final class Guard {
  private static final String CAUGHT_UP = "wispsleep.caughtUp";
  private static final Pattern BEARER = Pattern.compile("(?i)bearer +(\\S.*)");

  private final Origins origins;
  private final byte @Nullable [] adminHash;
  private final KnownTokens tokens;
  private final Directory directory;
  private final Policy policy;

  Guard(HttpSettings settings, @Nullable String token, Monitor monitor) {
    this.origins = new Origins(settings);
    this.adminHash = token == null ? null : Keys.hash(token).getBytes(UTF_8);
    this.tokens = monitor.keys().known();
    this.directory = monitor.directory();
    this.policy = new Policy(user -> monitor.directory().bedOf(user).map(BedSettings::id));
  }

  boolean needsToken() {
    return adminHash != null;
  }

  /** Runs before every request, also for a route that does not exist. */
  void admit(Context context) {
    origins.check(context);
    if (!needsToken()
        || !context.path().startsWith("/api")
        || holderOf(hashOf(context)).isPresent()) {
      return;
    }
    CompletableFuture<Boolean> earlier = context.attribute(CAUGHT_UP);
    CompletableFuture<Boolean> caughtUp = earlier == null ? tokens.catchUp() : earlier;
    if (caughtUp.isDone()) {
      authenticate(context, caughtUp.join());
    } else {
      context.attribute(CAUGHT_UP, caughtUp);
      Suspended.until(context, caughtUp);
    }
  }

  /** Runs before a route's action. */
  Call authorize(Route route, Context context) {
    Principal who =
        route.permission() == Permission.PUBLIC ? Principal.ANONYMOUS : authenticate(context, true);
    Map<String, String> path = context.pathParamMap();
    if (!policy.allows(who, route.permission(), path.get("user"), path.get("bed"))) {
      throw new ForbiddenResponse(policy.refusal(who));
    }
    return new Call(context, directory, policy, who);
  }

  /** Tells whether a request's token is still good, for answers that run on and on. */
  BooleanSupplier validity(Context context) {
    if (!needsToken()) {
      return () -> true;
    }
    String hash = hashOf(context);
    return () -> holderOf(hash).isPresent();
  }

  /**
   * Gives the caller, or refuses them.
   *
   * @param sure whether a token that is unknown here is known to be wrong
   */
  private Principal authenticate(Context context, boolean sure) {
    if (!needsToken()) {
      origins.checkWithoutToken(context);
      return Principal.ADMINISTRATOR;
    }
    return holderOf(hashOf(context))
        .orElseThrow(
            () ->
                sure
                    ? refuse(context, "the token is wrong, or has been revoked")
                    : UserException.unavailable(
                        "this token is not known here, and the store cannot be asked just now"
                            + " whether it is a new one; try again soon",
                        null));
  }

  private Optional<Principal> holderOf(String hash) {
    return MessageDigest.isEqual(adminHash, hash.getBytes(UTF_8))
        ? Optional.of(Principal.ADMINISTRATOR)
        : tokens.holderOf(hash);
  }

  private static String hashOf(Context context) {
    Matcher bearer =
        BEARER.matcher(Objects.requireNonNullElse(context.header("Authorization"), ""));
    if (!bearer.matches()) {
      throw refuse(
          context, "this needs a token; send it as the header Authorization: Bearer TOKEN");
    }
    return Keys.hash(bearer.group(1));
  }

  private static UnauthorizedResponse refuse(Context context, String why) {
    context.header("WWW-Authenticate", "Bearer realm=\"wispsleep\"");
    return new UnauthorizedResponse(why);
  }
}
