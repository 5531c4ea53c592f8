package org.wispsleep.http;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.settings.HttpSettings;

/** Checks where a request comes from: its host, its page's origin, and any proxy on the way. */
final class Origins {
  private static final Logger LOG = LoggerFactory.getLogger(Origins.class);

  private static final Pattern LOOPBACK =
      Pattern.compile("localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1]");
  private static final List<String> PROXY_HEADERS =
      List.of(
          "Forwarded",
          "Via",
          "X-Forwarded-For",
          "X-Forwarded-Host",
          "X-Forwarded-Proto",
          "X-Real-IP");

  /** A proxy sets this to say that it lets everyone through. */
  private static final String TOKEN_REQUIRED = "Wispsleep-Token-Required";

  private final HttpSettings settings;
  private final boolean loopback;
  private final AtomicBoolean warned = new AtomicBoolean();

  Origins(HttpSettings settings) {
    this.settings = settings;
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

  /** Refuses a foreign host, and a write from a foreign page. */
  void check(Context context) {
    String host = hostOf(context);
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
        throw new ForbiddenResponse(
            "a page from another origin may not change anything here; if "
                + TextFiles.quote(withoutPort(authority))
                + " is this service's own name behind a proxy, list it under http.hostNames and"
                + " set WISPSLEEP_TOKEN");
      }
    }
  }

  /**
   * For a service with no token: refuses what has come through a proxy, unless the settings show
   * that a proxy is meant to be there. That one may well ask for a password of its own.
   */
  void checkWithoutToken(Context context) {
    boolean required = context.header(TOKEN_REQUIRED) != null;
    if (!required && !isProxied(context)) {
      return;
    }
    if (required || settings.hostNames().isEmpty()) {
      warnOnce("Requests that come through a proxy are refused, since WISPSLEEP_TOKEN is not set");
      throw new ForbiddenResponse(
          "this request came through a proxy, which would open the API to everyone, since the"
              + " service has no token; set WISPSLEEP_TOKEN, and list the proxy's name under"
              + " http.hostNames");
    }
    warnOnce(
        "A request came through a proxy, and WISPSLEEP_TOKEN is not set: everyone whom the proxy"
            + " lets through can read and erase all data");
  }

  private void warnOnce(String warning) {
    if (!warned.getAndSet(true)) {
      LOG.warn(warning);
    }
  }

  private boolean isProxied(Context context) {
    String host = hostOf(context);
    String referrer = context.header("Referer");
    // A plain proxy_pass of nginx adds no header, but speaks HTTP/1.0 and says what 1.0 implies.
    boolean plainNginx =
        context.protocol().equals("HTTP/1.0")
            && "close".equalsIgnoreCase(context.header("Connection"));
    // The browser takes the page and the API for one origin, but knows it by another name.
    boolean renamed =
        "same-origin".equals(context.header("Sec-Fetch-Site"))
            && referrer != null
            && !referrer.toLowerCase(Locale.ROOT).contains("://" + host + "/");
    return plainNginx
        || renamed
        || isListed(host)
        || PROXY_HEADERS.stream().anyMatch(name -> context.header(name) != null);
  }

  private static String hostOf(Context context) {
    return Objects.requireNonNullElse(context.header("Host"), "localhost").toLowerCase(Locale.ROOT);
  }

  private boolean isListed(String authority) {
    return settings.hostNames().contains(withoutPort(authority));
  }

  private static String withoutPort(String authority) {
    return authority.replaceFirst(":\\d+$", "");
  }
}
