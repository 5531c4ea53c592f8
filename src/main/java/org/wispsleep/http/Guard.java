package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.UnauthorizedResponse;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.access.Permission;
import org.wispsleep.access.Policy;
import org.wispsleep.access.Principal;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.monitor.Keys;
import org.wispsleep.monitor.Monitor;
import org.wispsleep.settings.BedSettings;
import org.wispsleep.settings.HttpSettings;

/** Decides who may make a request: by its host, its origin and its token. */
final class Guard {
  private static final String PRINCIPAL = "wispsleep.principal";
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1]");
  private static final Pattern BEARER = Pattern.compile("(?i)bearer +(\\S.*)");

  private final HttpSettings settings;
  private final byte @Nullable [] adminHash;
  private final Monitor monitor;
  private final Policy policy;
  private final boolean loopback;

  Guard(HttpSettings settings, @Nullable String token, Monitor monitor) {
    this.settings = settings;
    this.adminHash = token == null ? null : Keys.hash(token).getBytes(UTF_8);
    this.monitor = monitor;
    this.policy = new Policy(user -> monitor.directory().bedOf(user).map(BedSettings::id));
    this.loopback = isLoopback(settings.host());
  }

  static boolean isLoopback(String host) {
    try {
      return InetAddress.getByName(host).isLoopbackAddress();
    } catch (UnknownHostException e) {
      throw UserException.invalid(
          "http.host is \"" + host + "\", which is no address of this machine", e);
    }
  }

  boolean needsToken() {
    return adminHash != null;
  }

  /** Runs before every request, also for a route that does not exist. */
  void admit(Context context) {
    String host =
        Objects.requireNonNullElse(context.header("Host"), "localhost").toLowerCase(Locale.ROOT);
    // A web page can point its own name at 127.0.0.1, and would then count as this service's
    // origin.
    if (loopback
        && !LOOPBACK.matcher(withoutPort(host)).matches()
        && !isListed(host)
        && !withoutPort(host).equalsIgnoreCase(settings.host())) {
      throw new ForbiddenResponse(
          "this service does not answer to the host "
              + TextFiles.quote(host)
              + "; use localhost, or list the name under http.hostNames");
    }
    String origin = context.header("Origin");
    boolean reading =
        context.method().equals(HandlerType.GET) || context.method().equals(HandlerType.HEAD);
    if (origin != null && !reading) {
      String authority = origin.toLowerCase(Locale.ROOT).replaceFirst("^https?://", "");
      if (!authority.equals(host) && !isListed(authority)) {
        throw new ForbiddenResponse("a page from another origin may not change anything here");
      }
    }
    if (context.path().startsWith("/api")) {
      authenticate(context);
    }
  }

  /** Runs before a route's action. */
  Call authorize(Route route, Context context) {
    Principal who =
        route.permission() == Permission.PUBLIC ? Principal.ANONYMOUS : authenticate(context);
    Map<String, String> path = context.pathParamMap();
    if (!policy.allows(who, route.permission(), path.get("user"), path.get("bed"))) {
      throw new ForbiddenResponse(policy.refusal(who));
    }
    return new Call(context, monitor.directory(), policy, who);
  }

  /** Whether a request's token is still good, for answers that run on and on. */
  boolean stillValid(String authorization) {
    Matcher bearer = BEARER.matcher(authorization);
    return !needsToken()
        || (bearer.matches()
            && (isAdmin(bearer.group(1)) || monitor.keys().userOf(bearer.group(1)).isPresent()));
  }

  private Principal authenticate(Context context) {
    Principal known = needsToken() ? context.attribute(PRINCIPAL) : Principal.ADMINISTRATOR;
    if (known != null) {
      return known;
    }
    Matcher bearer =
        BEARER.matcher(Objects.requireNonNullElse(context.header("Authorization"), ""));
    if (!bearer.matches()) {
      throw refuse(
          context, "this needs a token; send it as the header Authorization: Bearer TOKEN");
    }
    Principal who =
        isAdmin(bearer.group(1))
            ? Principal.ADMINISTRATOR
            : monitor
                .keys()
                .holderOf(bearer.group(1))
                .orElseThrow(() -> refuse(context, "the token is wrong, or has been revoked"));
    context.attribute(PRINCIPAL, who);
    return who;
  }

  private boolean isAdmin(String token) {
    return MessageDigest.isEqual(adminHash, Keys.hash(token).getBytes(UTF_8));
  }

  private boolean isListed(String authority) {
    return settings.hostNames().contains(withoutPort(authority));
  }

  private static String withoutPort(String authority) {
    return authority.replaceFirst(":\\d+$", "");
  }

  private static UnauthorizedResponse refuse(Context context, String why) {
    context.header("WWW-Authenticate", "Bearer realm=\"wispsleep\"");
    return new UnauthorizedResponse(why);
  }
}
