package org.wispsleep.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wispsleep.access.Policy;
import org.wispsleep.access.Principal;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.monitor.Directory;
import org.wispsleep.timeline.Days;
import org.wispsleep.timeline.Interval;

/** One request: its parameters and body, checked, and the ways to answer it. */
final class Call {
  /** No JSON request is a thousandth as long. */
  private static final int LARGEST_JSON = 1 << 20;

  /** After decompression. A week of one bed is about 1 GiB as CSV. */
  static final long LARGEST_UPLOAD = 4L << 30;

  private static final int PIECE = 8 << 10;

  private static final LocalDate FIRST_DATE = LocalDate.of(1900, 1, 1);
  private static final LocalDate LAST_DATE = LocalDate.of(9999, 12, 31);

  private final Context context;
  private final Directory directory;
  private final Policy policy;
  private final Principal principal;

  Call(Context context, Directory directory, Policy policy, Principal principal) {
    this.policy = policy;
    this.principal = principal;
    this.context = context;
    this.directory = directory;
  }

  Context context() {
    return context;
  }

  Principal principal() {
    return principal;
  }

  /** Whether the answer may show what belongs to a user, or to nobody. */
  boolean maySee(@Nullable String user) {
    return policy.maySee(principal, user);
  }

  /** Refuses a caller who may not see a user that the request names outside its path. */
  void mustSee(@Nullable String user) {
    if (!maySee(user)) {
      throw new ForbiddenResponse(policy.refusal(principal));
    }
  }

  String user() {
    return context.pathParam("user");
  }

  /** The zone of the user in the path. An unknown user is refused. */
  ZoneId userZone() {
    return directory.zoneOfUser(user());
  }

  String bed() {
    return context.pathParam("bed");
  }

  /** A numeric id in the path. */
  long id() {
    String id = context.pathParam("id");
    if (!id.matches("\\d{1,18}")) {
      throw UserException.notFound(
          "there is nothing with the id " + TextFiles.quote(id) + "; ids are numbers");
    }
    return Long.parseLong(id);
  }

  /** The date in the path. */
  LocalDate date() {
    return parseDate("the night's date", context.pathParam("date"));
  }

  /** A query parameter; an empty one is absent. */
  Optional<String> query(String name) {
    return Optional.ofNullable(context.queryParam(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  /** A query parameter with a fixed set of values, of which the first is the default. */
  String choice(String name, String... choices) {
    String value = query(name).orElse(choices[0]).toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(value)) {
      throw UserException.invalid(
          name + " is " + TextFiles.quote(value) + "; use one of " + String.join(", ", choices));
    }
    return value;
  }

  Optional<Long> time(String name, ZoneId zone) {
    return query(name).map(value -> Body.parseTime(name, value, zone));
  }

  /** The times {@code from} and {@code to}, either of which may be left open. */
  Interval range(ZoneId zone) {
    Interval range =
        new Interval(
            time("from", zone).orElse(Interval.ALWAYS.start()),
            time("to", zone).orElse(Interval.ALWAYS.end()));
    if (range.millis() < 0) {
      throw UserException.invalid("from is after to; swap them");
    }
    return range;
  }

  /** The first date of a range of nights. */
  LocalDate fromDate(ZoneId zone, Supplier<Days> days) {
    LocalDate from = nightOf("from", zone, days).orElse(FIRST_DATE);
    if (from.isAfter(toDate(zone, days))) {
      throw UserException.invalid("from is after to; swap them");
    }
    return from;
  }

  /** The last date of a range of nights. */
  LocalDate toDate(ZoneId zone, Supplier<Days> days) {
    return nightOf("to", zone, days).orElse(LAST_DATE);
  }

  /** The JSON body, which may have only the given keys. No body is the same as {@code {}}. */
  Body body(String... keys) throws IOException {
    byte[] bytes = upload(LARGEST_JSON).readNBytes(LARGEST_JSON + 1);
    if (bytes.length > LARGEST_JSON) {
      throw tooLarge(LARGEST_JSON);
    }
    return Body.parse(bytes, List.of(keys));
  }

  /** The body as a stream. One that announces itself as too long is refused before it is read. */
  InputStream upload(long limit) throws IOException {
    if (context.req().getContentLengthLong() > limit) {
      throw tooLarge(limit);
    }
    if (context.isMultipart()) {
      throw UserException.invalid(
          "send the file itself as the request body, not as a form; with curl, use --data-binary"
              + " @FILE");
    }
    return context.req().getInputStream();
  }

  void reply(Object value, ZoneId zone) {
    reply(Json.shown(value, zone));
  }

  void reply(JsonNode json) {
    if (json.isArray()) {
      replyEach(json.valueStream());
    } else {
      replyText(Json.write(json));
    }
  }

  /** Answers with a JSON array, of which only one element is in memory at a time. */
  void replyEach(Stream<? extends JsonNode> elements) {
    try {
      OutputStream out = context.contentType("application/json").outputStream();
      StringBuilder text = new StringBuilder("[");
      for (Iterator<? extends JsonNode> each = elements.iterator(); each.hasNext(); ) {
        text.append(Json.write(each.next())).append(each.hasNext() ? "," : "");
        // Javalin decides by the size of the first write whether to compress.
        if (text.length() >= PIECE) {
          out.write(text.toString().getBytes(UTF_8));
          text.setLength(0);
        }
      }
      out.write(text.append("]\n").toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void replyText(String json) {
    context.contentType("application/json").result((json + "\n").getBytes(UTF_8));
  }

  Call status(HttpStatus status) {
    context.status(status);
    return this;
  }

  /** Starts an answer that a browser saves as a file. */
  OutputStream download(String type, String name) {
    context.contentType(type);
    context.header(
        "Content-Disposition",
        "attachment; filename=\"" + name.replaceAll("[^\\w.@-]", "_") + "\"");
    return context.outputStream();
  }

  private Optional<LocalDate> nightOf(String name, ZoneId zone, Supplier<Days> days) {
    return query(name)
        .map(
            value ->
                value.contains(":")
                    ? days.get().dateAt(Body.parseTime(name, value, zone))
                    : parseDate(name, value));
  }

  private static LocalDate parseDate(String name, String value) {
    try {
      if (value.length() == "2026-03-28".length()) {
        return LocalDate.parse(value);
      }
    } catch (DateTimeParseException e) {
      throw notADate(name, value);
    }
    throw notADate(name, value);
  }

  private static UserException notADate(String name, String value) {
    return UserException.invalid(
        name + " is " + TextFiles.quote(value) + ", which is not a date like 2026-03-28");
  }

  static UserException tooLarge(long limit) {
    return UserException.tooLarge(
        "the request body is larger than the limit of " + (limit >> 20) + " MiB");
  }
}
