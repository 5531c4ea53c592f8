package org.wispsleep.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A real PostgreSQL on loopback. The tests share one, which stops with their process. */
public final class Postgres {
  public static final String USER = "wispsleep";
  public static final String PASSWORD = "pw-for-tests";

  private static final boolean ROOT = "root".equals(System.getProperty("user.name"));
  private static Postgres shared;

  private final Path programs = programs();
  private final Path folder = Files.createTempDirectory("wispsleep-postgres");
  private final int port;
  private int databases;
  private boolean running;

  private Postgres() throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::remove));
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(folder.resolve("password"), PASSWORD);
    if (ROOT) {
      var accounts = folder.getFileSystem().getUserPrincipalLookupService();
      Files.setOwner(folder, accounts.lookupPrincipalByName("postgres"));
      Files.setOwner(folder.resolve("password"), accounts.lookupPrincipalByName("postgres"));
    }
    run(
        "initdb",
        "-D",
        "data",
        "-U",
        USER,
        "--pwfile=password",
        "-A",
        "md5",
        "-E",
        "UTF8",
        "--no-locale",
        "-N");
  }

  public static synchronized Postgres server() {
    try {
      shared = shared == null ? new Postgres() : shared;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    shared.start();
    return shared;
  }

  /** A server that no other test uses, with transaction ids of its own. The caller stops it. */
  public static Postgres another() throws IOException {
    Postgres server = new Postgres();
    server.start();
    return server;
  }

  /** Copies a database with pg_dump and psql into a new one on a server, and gives its URL. */
  public String copy(String url, Postgres to) throws IOException {
    String copy = to.newDatabase();
    to.load(dump(url), copy);
    return copy;
  }

  /** A script by pg_dump, which replaces the tables if they are there. */
  public String dump(String url) throws IOException {
    run("pg_dump", "--clean", "--if-exists", "-f", "dump.sql", "-d", uri(url));
    return Files.readString(folder.resolve("dump.sql"));
  }

  public void load(String dump, String url) throws IOException {
    Files.writeString(folder.resolve("load.sql"), dump);
    run("psql", "-q", "-1", "-v", "ON_ERROR_STOP=1", "-f", "load.sql", "-d", uri(url));
  }

  private static String uri(String url) {
    return url.replace("jdbc:postgresql://", "postgresql://" + USER + ":" + PASSWORD + "@");
  }

  /** The first value that a query gives. */
  public static String select(String url, String sql) {
    try (Connection connection = DriverManager.getConnection(url, USER, PASSWORD);
        ResultSet row = connection.createStatement().executeQuery(sql)) {
      return row.next() ? row.getString(1) : null;
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  /** Uses up transaction ids. */
  public static void spendIds(String url, int count) {
    execute(
        url,
        "DO $$ BEGIN FOR i IN 1.."
            + count
            + " LOOP PERFORM pg_current_xact_id(); COMMIT; END LOOP; END $$");
  }

  /** Ends the server without letting it write what it holds in memory. */
  public synchronized void crash() {
    running = false;
    run("pg_ctl", "stop", "-w", "-D", "data", "-m", "immediate");
  }

  /** Keeps a copy of the server's files as they are now, as a replica that lags does. */
  public synchronized void takeBaseBackup() {
    run("pg_basebackup", "-D", "base", "-c", "fast", "-N", "-d", uri(url("postgres")));
  }

  /** Starts again on the same port from the last {@link #takeBaseBackup}. */
  public synchronized void failOver() throws IOException {
    crash();
    Files.move(folder.resolve("data"), folder.resolve("lost"));
    Files.move(folder.resolve("base"), folder.resolve("data"));
    start();
  }

  /** Makes an empty database, and gives its URL. */
  public String newDatabase() {
    String name = "test" + ++databases;
    execute(url("postgres"), "CREATE DATABASE " + name);
    return url(name);
  }

  /** The {@code store} line of the settings. */
  public static String settings(String url) {
    return "store: {url: '" + url + "', user: " + USER + ", password: " + PASSWORD + "}\n";
  }

  public static void execute(String url, String sql) {
    try (Connection connection = DriverManager.getConnection(url, USER, PASSWORD)) {
      connection.createStatement().execute(sql);
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  public synchronized void start() {
    if (!running) {
      running = true;
      String options = "-p " + port + " -h 127.0.0.1 -k '' -c fsync=off -c shared_buffers=16MB";
      run("pg_ctl", "start", "-w", "-D", "data", "-l", "server.log", "-o", options);
    }
  }

  public synchronized void stop() {
    if (running) {
      running = false;
      run("pg_ctl", "stop", "-w", "-D", "data", "-m", "fast");
    }
  }

  private String url(String database) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
  }

  private void remove() {
    stop();
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The server refuses to run as root. */
  private void run(String program, String... arguments) {
    List<String> command = new ArrayList<>();
    if (ROOT) {
      command.addAll(List.of(Needs.program("runuser").toString(), "-u", "postgres", "--"));
    }
    command.add(programs.resolve(program).toString());
    command.addAll(List.of(arguments));
    try {
      Path output = folder.resolve("output");
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      assertThat(process.waitFor()).as(Files.readString(output)).isZero();
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Debian keeps the server's programs off the PATH. */
  private static Path programs() {
    try (Stream<Path> versions = Files.list(Path.of("/usr/lib/postgresql"))) {
      return versions
          .map(version -> version.resolve("bin"))
          .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
          .max(Comparator.naturalOrder())
          .orElseGet(() -> Needs.program("initdb").getParent());
    } catch (IOException absent) {
      return Needs.program("initdb").getParent();
    }
  }
}
