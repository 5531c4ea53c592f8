package org.wispsleep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.wispsleep.cli.CompletionCommand.Shell;
import org.wispsleep.cli.SimulateCommand.Scene;
import org.wispsleep.cli.learn.EvaluateCommand;
import org.wispsleep.cli.learn.TrainCommand;
import org.wispsleep.error.Causes;
import org.wispsleep.error.UserException;
import org.wispsleep.simulator.reader.Fault;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code wispsleep} command. Results go to standard output, and all else to standard error. */
@Command(
    name = "wispsleep",
    description = "Turns WISP RFID tags on a mattress into a record of each night.",
    footer = {
      "%nStart with `wispsleep demo`. `wispsleep COMMAND --help` explains a command.",
      "Exit codes: 0 done, 1 failed, 2 wrong use."
    },
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    sortOptions = false,
    synopsisSubcommandLabel = "COMMAND",
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    commandListHeading = "%nCommands:%n",
    subcommands = {
      DemoCommand.class,
      ServeCommand.class,
      DiscoverCommand.class,
      SimulateCommand.class,
      TrainCommand.class,
      EvaluateCommand.class,
      AnalyzeCommand.class,
      SensorsCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      CompletionCommand.class,
      HelpCommand.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    if (args.length > 0 && args[0].equals("discover")) {
      // It reports the link's state itself, and the log would promise retries that never come.
      System.setProperty("org.slf4j.simpleLogger.log.org.wispsleep.llrp", "error");
    }
    PrintWriter out =
        new PrintWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), true);
    System.exit(run(out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true), args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine commands =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .registerConverter(ZoneId.class, Main::zone)
            .registerConverter(Fault.class, oneOf(Fault.values()))
            .registerConverter(Scene.class, oneOf(Scene.values()))
            .registerConverter(Shell.class, oneOf(Shell.values()))
            .setParameterExceptionHandler((e, given) -> wrongUse(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err));
    try {
      int code = commands.execute(args);
      return out.checkError()
          ? failed(UserException.invalid("the result could not be written in full"), err)
          : code;
    } catch (OutOfMemoryError e) {
      return failed(
          UserException.unavailable("out of memory; allow more, as with JAVA_OPTS=-Xmx1g", e), err);
    }
  }

  /** This build's version, as the jar's manifest gives it. */
  static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "development");
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new CommandLine.TypeConversionException(
          "'" + name + "' is not a time zone like Europe/Berlin");
    }
  }

  /** Takes a constant in any letter case, and lists the choices as the help spells them. */
  private static <E extends Enum<E>> CommandLine.ITypeConverter<E> oneOf(E[] constants) {
    List<String> names = Arrays.stream(constants).map(each -> spelt(each.name())).toList();
    return text -> {
      int place = names.indexOf(spelt(text));
      if (place < 0) {
        throw new CommandLine.TypeConversionException(
            "'" + text + "' is not one of " + String.join(", ", names));
      }
      return constants[place];
    };
  }

  private static String spelt(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static int wrongUse(ParameterException problem, PrintWriter err) {
    CommandLine command = problem.getCommandLine();
    if (command.getParent() == null && !(problem instanceof UnmatchedArgumentException)) {
      command.usage(err);
      return ExitCode.USAGE;
    }
    String message = problem.getMessage();
    if (problem instanceof UnmatchedArgumentException extra
        && !extra.isUnknownOption()
        && !extra.getUnmatched().isEmpty()) {
      message =
          (command.getParent() == null ? "there is no command '" : "there is no place for '")
              + extra.getUnmatched().get(0)
              + "'";
    }
    err.println("wispsleep: " + message);
    UnmatchedArgumentException.printSuggestions(problem, err);
    err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    return ExitCode.USAGE;
  }

  private static int failed(Exception failure, PrintWriter err) {
    if (failure instanceof UserException) {
      err.println("wispsleep: " + failure.getMessage());
    } else if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      err.println("wispsleep: a file could not be read or written: " + Causes.describe(failure));
    } else {
      err.println("wispsleep: failed in a way that it should not; please report this:");
      failure.printStackTrace(err);
    }
    return ExitCode.SOFTWARE;
  }

  /** Answers {@code --version}. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"wispsleep " + version()};
    }
  }
}
