package org.wispsleep.format.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.timeline.Posture;

/** Reads the names that people give to postures. */
public final class Postures {
  static final String PROBLEM =
      "is not a posture; use one of "
          + Arrays.stream(Posture.values())
              .map(Posture::toString)
              .collect(Collectors.joining(", "));

  private static final Map<String, Posture> NAMES = names();
  private static final Pattern FILLER =
      Pattern.compile("^(?:(?:lying|laying|sleeping)?(?:on(?:the|my|his|her|their)?)?)");

  private Postures() {}

  /** The posture of a name or a synonym, in any letter case: {@code Left side}, {@code back}. */
  public static Posture parse(String text) {
    Posture posture = find(text);
    if (posture == null) {
      throw UserException.invalid(TextFiles.quote(text) + " " + PROBLEM);
    }
    return posture;
  }

  static @Nullable Posture find(String text) {
    Posture posture = NAMES.get(text);
    if (posture != null) {
      return posture;
    }
    String key = Heading.key(text);
    posture = NAMES.get(key);
    return posture != null ? posture : NAMES.get(FILLER.matcher(key).replaceFirst(""));
  }

  private static Map<String, Posture> names() {
    var names = new HashMap<String, Posture>();
    for (Posture posture : Posture.values()) {
      names.put(posture.toString(), posture);
      synonyms(posture).forEach(synonym -> names.put(Heading.key(synonym), posture));
    }
    return Map.copyOf(names);
  }

  private static List<String> synonyms(Posture posture) {
    return switch (posture) {
      case SUPINE -> List.of("back", "face up", "dorsal");
      case PRONE -> List.of("stomach", "front", "belly", "tummy", "face down", "ventral");
      case LEFT -> List.of("left side", "side left", "left lateral", "lateral left");
      case RIGHT -> List.of("right side", "side right", "right lateral", "lateral right");
      case SITTING ->
          List.of("sit", "seated", "sitting up", "sitting on bed", "sit on bed", "sitting in bed");
      case LYING -> List.of("lie", "laying", "lying down", "lying on bed", "lying in bed");
      case EMPTY ->
          List.of(
              "empty bed", "bed empty", "out of bed", "absent", "vacant", "unoccupied", "nobody");
      case CHAIR -> List.of("sitting on chair", "sit on chair", "sitting in chair", "in chair");
      case WALKING -> List.of("walk", "ambulating");
      case UNKNOWN -> List.of("unlabelled", "unlabeled");
    };
  }
}
