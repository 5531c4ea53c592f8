package org.wispsleep.format.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.Times;
import org.wispsleep.timeline.UnixMillis;

/**
 * Records to JSON and back. A value marked {@link UnixMillis} is a number in stored JSON, and ISO
 * 8601 in JSON that is shown. Null values are left out.
 */
public final class Json {
  /** Nothing that wispsleep reads is nested a quarter as deeply. */
  public static final int DEEPEST = 32;

  static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .build())
          .annotationIntrospector(new ShownTimes())
          .addModule(
              new SimpleModule()
                  .addSerializer(LocalDate.class, ToStringSerializer.instance)
                  .addSerializer(LocalTime.class, ToStringSerializer.instance)
                  .addSerializer(ZoneId.class, ToStringSerializer.instance))
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .enable(
              DeserializationFeature.READ_ENUMS_USING_TO_STRING,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private Json() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  public static ArrayNode array() {
    return MAPPER.createArrayNode();
  }

  /** A value as users see it, with its times in a zone. */
  public static JsonNode shown(Object value, ZoneId zone) {
    try (TokenBuffer buffer = new TokenBuffer(MAPPER, false)) {
      MAPPER.writer().withAttribute(ZoneId.class, zone).writeValue(buffer, value);
      return MAPPER.readTree(buffer.asParser());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One line of JSON, with times as numbers unless the value is already {@link #shown}. */
  public static String write(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads back what {@link #write} wrote. */
  public static <T> T read(String json, Class<T> type) {
    try {
      return MAPPER.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Parses an object that a user gave.
   *
   * @param name what to call it in an error
   */
  public static ObjectNode parseObject(byte[] json, String name) {
    try {
      if (MAPPER.readTree(json) instanceof ObjectNode object) {
        return object;
      }
      throw UserException.invalid(name + " must be a JSON object, such as {}");
    } catch (StreamConstraintsException e) {
      throw UserException.invalid(
          name + " is nested more than " + DEEPEST + " deep, or holds too long a value", e);
    } catch (JsonProcessingException e) {
      String where =
          e.getLocation() == null
              ? ""
              : " at line "
                  + e.getLocation().getLineNr()
                  + ", column "
                  + e.getLocation().getColumnNr();
      throw UserException.invalid(
          name
              + " is not valid JSON"
              + where
              + ": "
              + e.getOriginalMessage().split(" \\(|: was|: enable| \\[", 2)[0],
          e);
    } catch (IOException e) {
      throw UserException.invalid(name + " is not JSON in UTF-8: " + Causes.describe(e), e);
    }
  }

  private static final class ShownTimes extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @Override
    public @Nullable Object findSerializer(Annotated member) {
      return member.hasAnnotation(UnixMillis.class)
          ? new TimeWriter()
          : super.findSerializer(member);
    }
  }

  private static final class TimeWriter extends JsonSerializer<Long> {
    @Override
    public void serialize(Long time, JsonGenerator out, SerializerProvider context)
        throws IOException {
      if (context.getAttribute(ZoneId.class) instanceof ZoneId zone) {
        out.writeString(Times.format(time, zone));
      } else {
        out.writeNumber(time);
      }
    }
  }
}
