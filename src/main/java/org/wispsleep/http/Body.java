package org.wispsleep.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneId;
import java.util.List;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.format.table.Times;

/** The JSON object of a request, with errors that name the key at fault. */
final class Body {
  private final ObjectNode json;

  Body(ObjectNode json, List<String> keys) {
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
