package org.wispsleep.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryAfterTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "120|120",
        "99999999999999999999999|3600",
        "Sun, 06 Nov 1994 08:49:37 GMT|37",
        "Sunday, 06-Nov-94 08:49:37 GMT|37",
        "Sun Nov  6 08:49:37 1994|37",
        "Sun, 06 Nov 1994 08:00:00 GMT|0",
        "Fri, 31 Dec 9999 23:59:59 GMT|3600",
        "-5|",
        "soon|"
      })
  void retryAfterIsSecondsOrADateAndAtMostAnHour(String header, Long seconds) {
    Instant now = Instant.parse("1994-11-06T08:49:00Z");

    assertThat(RetryAfter.parse(header, null, now).map(Duration::toSeconds).orElse(null))
        .isEqualTo(seconds);
  }

  @Test
  void aRetryAfterDateIsReadByTheReceiversClock() {
    assertThat(
            RetryAfter.parse(
                "Sun, 06 Nov 1994 08:49:37 GMT", "Sun, 06 Nov 1994 08:49:30 GMT", Instant.now()))
        .contains(Duration.ofSeconds(7));
  }
}
