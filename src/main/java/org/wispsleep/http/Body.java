package org.wispsleep.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import org.wispsleep.error.UserException;
import org.wispsleep.format.json.Json;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.format.table.Times;

/** The JSON object of a request, with errors that name the key at fault. */
final class Body {
  private static final int MOST_PARTS = 10_000;
  private static final int LONGEST_TEXT = 20_000;
  private static final int LONGEST_KEY = 200;

  /**
   * A parsed megabyte can fill thirty, and the shared parser remembers the keys that it has met.
   */
  private static final JsonFactory BOUNDED =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Json.DEEPEST)
                  .maxTokenCount(MOST_PARTS)
                  .maxStringLength(LONGEST_TEXT)
                  .maxNameLength(LONGEST_KEY)
                  .build())
          .build();

  private final ObjectNode json;

  private Body(ObjectNode json, List<String> keys) {
    this.json = json;
    json.fieldNames()
        .forEachRemaining(
            key -> {
              if (!keys.contains(key)) {
                throw UserException.invalid(
                    "the request has an unknown key "
                        + TextFiles.quote(key)
                        + "; "
                        + (keys.isEmpty()
                            ? "it takes none"
                            : "it takes " + String.join(", ", keys)));
              }
            });
  }

  /** Parses a body that may have only the given keys. No body is the same as {@code {}}. */
  static Body parse(byte[] bytes, List<String> keys) {
    if (bytes.length == 0) {
      return new Body(Json.object(), keys);
    }
    if (isTooIntricate(bytes)) {
      throw UserException.invalid(
          "the request body is nested more than "
              + Json.DEEPEST
              + " deep, has more than "
              + MOST_PARTS
              + " parts, or holds too long a key or value");
    }
    return new Body(Json.parseObject(bytes, "the request body"), keys);
  }

  private static boolean isTooIntricate(byte[] bytes) {
    try (JsonParser parser = BOUNDED.createParser(bytes)) {
      while (parser.nextToken() != null) {
        if (parser.getTextLength() > LONGEST_TEXT) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      // What is malformed stops the real parser at the same place, and that one says where.
      return e instanceof StreamConstraintsException;
    }
  }

  boolean has(String key) {
    return json.hasNonNull(key);
  }

  String text(String key) {
    JsonNode value = json.path(key);
    if (!value.isTextual() && !value.isNumber()) {
      throw UserException.invalid(
          has(key) ? "\"" + key + "\" must be a string" : "the request needs \"" + key + "\"");
    }
    if (value.isNumber() && !Double.isFinite(value.asDouble())) {
      throw UserException.invalid("\"" + key + "\" is too large a number");
    }
    return value.isNumber() ? value.decimalValue().toPlainString() : value.asText();
  }

  double positive(String key) {
    if (!json.path(key).isNumber() || json.get(key).asDouble() <= 0) {
      throw UserException.invalid("\"" + key + "\" must be a number above 0");
    }
    return json.get(key).asDouble();
  }

  long time(String key, ZoneId zone) {
    return parseTime("\"" + key + "\"", text(key), zone);
  }

  static long parseTime(String name, String text, ZoneId zone) {
    try {
      return Times.parse(text, zone);
    } catch (UserException e) {
      throw UserException.invalid(name + ": " + e.getMessage(), e);
    }
  }
}
