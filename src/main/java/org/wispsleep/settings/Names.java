package org.wispsleep.settings;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks the kinds of name that settings hold. */
final class Names {
  static final Pattern ID = Pattern.compile("(?!\\.+$)[\\p{L}\\p{M}\\p{Nd}._@-]{1,64}");
  private static final Pattern HOST = Pattern.compile("[\\p{L}\\p{Nd}_][\\p{L}\\p{Nd}._-]{0,252}");
  private static final Pattern IPV6 =
      Pattern.compile("\\[?((?:\\p{XDigit}{0,4}:){2,7}[\\p{XDigit}.]{0,15}(?:%[\\w.-]+)?)]?");

  private Names() {}

  /** An id that is safe as a part of a URL and of an MQTT topic. */
  static String id(Value value) {
    String id = Normalizer.normalize(value.text(), Normalizer.Form.NFC);
    if (!ID.matcher(id).matches()) {
      throw value.mustBe("1 to 64 letters, digits and the signs . _ - @, and not only dots");
    }
    return id;
  }

  /** A host name or an IP address; an IPv6 address loses its brackets. */
  static String host(Value value) {
    Matcher ipv6 = IPV6.matcher(value.text());
    if (ipv6.matches()) {
      return ipv6.group(1);
    }
    if (!HOST.matcher(value.text()).matches()) {
      throw value.mustBe("a host name or an IP address alone, with no scheme, port or path");
    }
    return value.text();
  }

  /** A time zone, in any letter case. */
  static ZoneId zone(Value value) {
    String name = value.text().replace(' ', '_');
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      String nearest =
          Nearest.to(
              name,
              ZoneId.getAvailableZoneIds().stream()
                  .filter(id -> id.contains("/") || id.equals("UTC"))
                  .toList());
      if (nearest.equalsIgnoreCase(name)) {
        return ZoneId.of(nearest);
      }
      // The nearest name to an abbreviation such as PST would only mislead.
      throw value.mustBe(
          "a time zone's full name, such as " + (name.length() > 4 ? nearest : "America/New_York"));
    }
  }
}
