package org.wispsleep.llrp;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wispsleep.llrp.Capabilities.Mode;

/** Turns the settings' dBm and coding into entries of one reader's own tables. */
final class RadioChoice {
  private static final double DEFAULT_DBM = 30;
  private static final int WISP_4_RATE = 256_000;
  private static final int WISP_5_RATE = 640_000;

  private RadioChoice() {}

  /** The index of the highest power that is not above the one asked for. */
  static int powerIndex(@Nullable Double dbm, Capabilities reader, List<String> notes)
      throws LinkException {
    if (reader.powers().isEmpty()) {
      notes.add("it lists no power levels, so its own power setting stands");
      return SpecSummary.UNSET;
    }
    long limit = Math.round(100 * (dbm == null ? DEFAULT_DBM : dbm));
    var step =
        reader.powers().entrySet().stream()
            .filter(entry -> entry.getValue() <= limit)
            .max(Map.Entry.comparingByValue());
    if (step.isEmpty()) {
      throw new LinkException(
          "it cannot send as little as %s dBm; set powerDbm between %s and %s"
              .formatted(
                  limit / 100.0,
                  Collections.min(reader.powers().values()) / 100.0,
                  reader.maxPowerDbm()));
    }
    if (dbm != null && dbm > reader.maxPowerDbm()) {
      notes.add("powerDbm is " + dbm + ", but it sends at most " + reader.maxPowerDbm() + " dBm");
    }
    return step.get().getKey();
  }

  /** The identifier of the mode for {@code miller4}, {@code fm0} or a number. */
  static int mode(String setting, Capabilities reader, List<String> notes) throws LinkException {
    boolean fm0 = setting.equalsIgnoreCase("fm0");
    if (!fm0 && !setting.equalsIgnoreCase("miller4")) {
      return numbered(setting, reader);
    }
    if (reader.modes().isEmpty()) {
      notes.add("it lists no modes, so its own mode stands");
      return SpecSummary.UNSET;
    }
    int rate = fm0 ? WISP_5_RATE : WISP_4_RATE;
    List<Mode> fixed = reader.modes().stream().filter(mode -> !mode.autoset()).toList();
    Optional<Mode> best =
        fixed.stream()
            .filter(mode -> mode.coding() == (fm0 ? Mode.FM0 : Mode.MILLER_4))
            .min(Comparator.comparingInt(mode -> Math.abs(mode.rate() - rate)));
    if (best.isEmpty()) {
      String has =
          fixed.isEmpty()
              ? "only autoset modes"
              : fixed.stream()
                  .map(Mode::codingName)
                  .distinct()
                  .collect(Collectors.joining(" and "));
      throw new LinkException(
          fm0
              ? "it offers no FM0 mode, which WISP 5 and 6 tags need (it has "
                  + has
                  + "); use WISP 4.1 tags or another reader"
              : "it offers no Miller-4 mode, which WISP 4.1 tags need (it has "
                  + has
                  + "); use WISP 5 tags or another reader");
    }
    if (fm0 && best.get().rate() != rate) {
      notes.add(
          "its nearest mode is "
              + best.get()
              + ", but WISP 5 and 6 tags answer at 640 kbit/s and may not be read");
    }
    return best.get().id();
  }

  private static int numbered(String setting, Capabilities reader) throws LinkException {
    if (setting.matches("\\d{1,5}")) {
      int id = Integer.parseInt(setting);
      if (reader.mode(id).isPresent() || (reader.modes().isEmpty() && id <= 0xFFFF)) {
        return id;
      }
    }
    throw new LinkException(
        "it has no mode "
            + setting
            + "; set mode to miller4, fm0 or the number of one of "
            + reader.modes());
  }
}
