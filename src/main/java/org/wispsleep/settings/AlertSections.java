package org.wispsleep.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.alert.ActiveHours;
import org.wispsleep.alert.AlertRule;
import org.wispsleep.alert.Trigger;

/** The keys that say when to raise an alert, and where to deliver it. */
final class AlertSections {
  private static final Pattern HOURS =
      Pattern.compile("(\\d{1,2}):([0-5]\\d) *(?:-|–|to) *(\\d{1,2}):([0-5]\\d)");
  private static final int MINUTES_IN_A_DAY = 1440;

  private AlertSections() {}

  static AlertRule rule(Value value) {
    Section rule = value.section("rule", "minutes", "hours");
    String[] names = Arrays.stream(Trigger.values()).map(Trigger::toString).toArray(String[]::new);
    Value name = rule.get("rule");
    Trigger trigger =
        Trigger.valueOf(name.choice(name.text(), names).toUpperCase(Locale.ROOT).replace('-', '_'));
    double minutes = rule.get("minutes").number(0, MINUTES_IN_A_DAY, trigger.usualMinutes());
    return new AlertRule(
        trigger, Duration.ofSeconds(Math.round(60 * minutes)), hours(rule.get("hours")));
  }

  static WebhookSettings webhook(Value value) {
    Section section = value.section("url", "secret");
    WebhookSettings webhook =
        new WebhookSettings(url(section.get("url")), section.get("secret").secret());
    try {
      if (webhook.key().length > 0) {
        return webhook;
      }
    } catch (IllegalArgumentException e) {
      throw section.get("secret").error("begins with whsec_, so the rest must be Base64");
    }
    throw section.get("secret").error("is empty; give a long random secret");
  }

  static @Nullable MqttSettings mqtt(Value value) {
    if (value.isAbsent()) {
      return null;
    }
    Section mqtt =
        value.section(
            "host", "port", "tls", "username", "password", "clientId", "topic", "discovery");
    boolean tls = mqtt.get("tls").flag();
    Value username = mqtt.get("username");
    Value password = mqtt.get("password");
    if (username.isAbsent() && !password.isAbsent()) {
      throw password.error("needs a username too");
    }
    return new MqttSettings(
        Names.host(mqtt.get("host")),
        mqtt.get("port").integer(1, 65_535, tls ? 8883 : 1883),
        tls,
        username.isAbsent() ? null : username.text(),
        password.isAbsent() ? null : password.secret(),
        idOr(mqtt.get("clientId"), "wispsleep"),
        idOr(mqtt.get("topic"), "wispsleep"),
        idOr(mqtt.get("discovery"), "homeassistant"));
  }

  private static String idOr(Value value, String fallback) {
    return value.isAbsent() ? fallback : Names.id(value);
  }

  private static ActiveHours hours(Value value) {
    if (value.isAbsent()) {
      return ActiveHours.ALL_DAY;
    }
    Matcher hours = HOURS.matcher(value.text());
    if (!hours.matches()
        || minutes(hours, 1) > MINUTES_IN_A_DAY
        || minutes(hours, 3) > MINUTES_IN_A_DAY) {
      throw value.mustBe("two times of day, such as 22:00-06:00");
    }
    return new ActiveHours(
        LocalTime.MIDNIGHT.plusMinutes(minutes(hours, 1)),
        LocalTime.MIDNIGHT.plusMinutes(minutes(hours, 3)));
  }

  private static long minutes(Matcher hours, int group) {
    return 60L * Integer.parseInt(hours.group(group)) + Integer.parseInt(hours.group(group + 1));
  }

  /** The error does not quote the URL, which may hold a secret. */
  private static URI url(Value value) {
    String wanted = "must be an http or https URL, with no user name or password in it";
    try {
      URI url = new URI(value.secret().strip());
      if (url.getHost() != null
          && url.getUserInfo() == null
          && String.valueOf(url.getScheme()).matches("https?")) {
        return url;
      }
    } catch (URISyntaxException e) {
      throw value.error(wanted);
    }
    throw value.error(wanted);
  }
}
