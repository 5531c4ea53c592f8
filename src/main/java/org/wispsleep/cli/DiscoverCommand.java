package org.wispsleep.cli;

import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;
import org.wispsleep.llrp.ReaderInfo;
import org.wispsleep.llrp.ReaderSettings;
import org.wispsleep.monitor.ReaderReport;
import org.wispsleep.monitor.Station;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows what a reader is and which WISPs it sees. */
@Command(
    name = "discover",
    description =
        "Lists a reader's antennas and the WISPs that it sees, and prints starting settings.",
    footer = "%nThe output is a settings file: wispsleep discover reader.local > wispsleep.yaml")
final class DiscoverCommand implements Callable<Integer> {
  private static final Pattern ADDRESS = Pattern.compile("(?:\\[([^]]+)]|([^:]+))(?::(\\d{1,5}))?");
  private static final long POLL_MILLIS = 50;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "HOST[:PORT]", description = "The reader. Default port: 5084.")
  private String address;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      defaultValue = "5",
      description = "How long to listen. Default: 5.")
  private int seconds;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description =
          "miller4 (WISP 4.1), fm0 (WISP 5 and 6) or a mode index. Default: miller4, then fm0 if no"
              + " WISP answers.")
  private @Nullable String mode;

  @Override
  public Integer call() throws InterruptedException {
    Matcher parts = ADDRESS.matcher(address);
    int port =
        parts.matches() && parts.group(3) != null
            ? Integer.parseInt(parts.group(3))
            : ReaderSettings.DEFAULT_PORT;
    if (!parts.matches() || port < 1 || port > 65_535) {
      throw new ParameterException(
          spec.commandLine(), "'" + address + "' is not a HOST or HOST:PORT");
    }
    if (seconds < 1 || (mode != null && !mode.matches("miller4|fm0|\\d{1,9}"))) {
      throw new ParameterException(
          spec.commandLine(), "--seconds must be at least 1, and --mode miller4, fm0 or a number");
    }
    String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
    String used = mode != null ? mode : "miller4";
    ReaderReport report = survey(host, port, used);
    if (mode == null && report.info() != null && report.unassigned().isEmpty()) {
      ReaderReport other = survey(host, port, "fm0");
      if (!other.unassigned().isEmpty()) {
        report = other;
        used = "fm0";
      }
    }
    ReaderInfo info = report.info();
    if (info == null) {
      throw UserException.unavailable(String.join("; ", report.problems()), null);
    }
    spec.commandLine().getOut().print(StartingSettings.describe(report, info, used));
    return 0;
  }

  private ReaderReport survey(String host, int port, String radioMode) throws InterruptedException {
    ReaderSettings settings =
        new ReaderSettings(host, host, port, List.of(), null, radioMode, false, null);
    try (Station station = Station.survey(settings, InstantSource.system())) {
      while (station.report().state().equals("connecting")) {
        Thread.sleep(POLL_MILLIS);
      }
      if (station.report().state().equals("connected")) {
        spec.commandLine()
            .getErr()
            .println("Listening for " + seconds + " s in mode " + radioMode + "...");
        Thread.sleep(1000L * seconds);
      }
      return station.report();
    }
  }
}
