package org.wispsleep.webhook;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the header {@code Retry-After} (RFC 9110, section 10.2.3). */
final class RetryAfter {
  private static final long LONGEST_SECONDS = Duration.ofHours(1).toSeconds();

  /** HTTP's date, and its two older forms. */
  private static final List<DateTimeFormatter> DATES =
      List.of(
          DateTimeFormatter.RFC_1123_DATE_TIME,
          new DateTimeFormatterBuilder()
              .appendPattern("EEEE, dd-MMM-")
              .appendValueReduced(ChronoField.YEAR, 2, 2, 1990)
              .appendPattern(" HH:mm:ss 'GMT'")
              .toFormatter(Locale.US),
          DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss yyyy", Locale.US));

  private RetryAfter() {}

  /**
   * The wait that is asked for, up to an hour; empty if the header makes no sense.
   *
   * @param date the answer's {@code Date} header, since the receiver's clock may differ from ours
   */
  static Optional<Duration> parse(String header, @Nullable String date, Instant now) {
    if (header.matches("[0-9]+")) {
      BigInteger seconds = new BigInteger(header).min(BigInteger.valueOf(LONGEST_SECONDS));
      return Optional.of(Duration.ofSeconds(seconds.longValue()));
    }
    Instant from = Optional.ofNullable(date).flatMap(RetryAfter::instant).orElse(now);
    return instant(header)
        .map(until -> until.getEpochSecond() - from.getEpochSecond())
        .map(seconds -> Duration.ofSeconds(Math.max(0, Math.min(LONGEST_SECONDS, seconds))));
  }

  private static Optional<Instant> instant(String text) {
    return DATES.stream().flatMap(form -> instant(text, form).stream()).findFirst();
  }

  private static Optional<Instant> instant(String text, DateTimeFormatter form) {
    try {
      return Optional.of(form.withZone(ZoneOffset.UTC).parse(text, Instant::from));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
