package org.wispsleep.format.json;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;

/**
 * A trained model as JSON: a header that says what it is, then the model's own record.
 *
 * @param task {@code posture} or {@code sleep}
 * @param sensor the kind of sensor that it was trained on
 * @param name what to call it in an error
 */
public record ModelFile(String task, String sensor, JsonNode model, String name) {
  public static final String POSTURE = "posture";
  public static final String SLEEP = "sleep";

  private static final String FORMAT = "wispsleep-model";
  private static final int VERSION = 1;
  private static final int LARGEST = 64 << 20;

  /** Wraps a model's record. */
  public static ModelFile of(String task, String sensor, Object model) {
    return new ModelFile(task, sensor, Json.MAPPER.valueToTree(model), "the " + task + " model");
  }

  public static ModelFile read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] text = in.readNBytes(LARGEST + 1);
      if (text.length > LARGEST) {
        throw UserException.tooLarge(
            file + " is larger than any model; give a file that `wispsleep train` wrote");
      }
      return parse(text, "the model " + file);
    } catch (IOException e) {
      throw UserException.invalid("cannot read the model " + file + ": " + Causes.describe(e), e);
    }
  }

  public static ModelFile parse(byte[] text, String name) {
    ObjectNode json;
    try {
      json = Json.parseObject(text, name);
    } catch (UserException e) {
      throw UserException.invalid(e.getMessage() + "; give a file that `wispsleep train` wrote", e);
    }
    if (!json.path("format").asText().equals(FORMAT) || !json.path("version").isInt()) {
      throw UserException.invalid(
          name + " is not a wispsleep model; make one with `wispsleep train`");
    }
    if (json.get("version").asInt() > VERSION) {
      throw UserException.invalid(
          name
              + " has format version "
              + json.get("version")
              + ", and this wispsleep knows up to "
              + VERSION
              + "; upgrade wispsleep");
    }
    String task = json.path("task").asText();
    if (!task.equals(POSTURE) && !task.equals(SLEEP)) {
      throw UserException.invalid(
          "%s is for the task %s, not posture or sleep; train it again, or upgrade wispsleep"
              .formatted(name, TextFiles.quote(task)));
    }
    return new ModelFile(task, json.path("sensor").asText(), json.path("model"), name);
  }

  /** The model's own record. */
  public <T> T as(Class<T> type) {
    try {
      return Objects.requireNonNull(Json.MAPPER.treeToValue(model, type), "it is empty");
    } catch (JsonProcessingException | IllegalArgumentException | NullPointerException e) {
      throw UserException.invalid(
          name + " is damaged (" + Causes.describe(e) + "); train it again", e);
    }
  }

  public String toJson() {
    return Json.write(
        Json.object()
            .put("format", FORMAT)
            .put("version", VERSION)
            .put("task", task)
            .put("sensor", sensor)
            .set("model", model));
  }

  /** Saves the model, leaving an older file whole if that fails. */
  public void write(Path file) {
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    try {
      Files.writeString(draft, toJson() + "\n", CREATE, TRUNCATE_EXISTING, WRITE, SYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      try {
        Files.deleteIfExists(draft);
      } catch (IOException stuck) {
        e.addSuppressed(stuck);
      }
      throw UserException.invalid("cannot write the model " + file + ": " + Causes.describe(e), e);
    }
  }
}
