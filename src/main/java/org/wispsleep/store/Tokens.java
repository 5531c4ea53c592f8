package org.wispsleep.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wispsleep.Internal;

/** The hashes of the read-only tokens. */
public final class Tokens {
  private final Database database;

  Tokens(Database database) {
    this.database = database;
  }

  /** What is known of a token. */
  public record Stored(long id, String user, String name, long issued) {}

  /** A token has 256 random bits, so a fast hash without salt is enough. */
  @Internal
  public static String hash(String token) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  public Stored add(String user, String name, long issued, String hash) {
    database.change(
        handle ->
            handle.execute(
                "INSERT INTO token (user_id, name, issued_ms, hash) VALUES (?, ?, ?, ?)",
                user,
                name,
                issued,
                hash));
    return withHash(hash).orElseThrow();
  }

  public Optional<Stored> withHash(String hash) {
    return where("hash", hash).stream().findFirst();
  }

  /** Every token, by its hash. */
  @Internal
  public Map<String, Stored> all() {
    return database.read(
        handle ->
            handle
                .select("SELECT id, user_id, name, issued_ms, hash FROM token")
                .map((row, context) -> Map.entry(row.getString(5), stored(row)))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  public List<Stored> of(String user) {
    return where("user_id", user);
  }

  /** Deletes a token, and says whether the user had it. */
  public boolean delete(String user, long id) {
    return database.write(
        handle -> handle.execute("DELETE FROM token WHERE user_id = ? AND id = ?", user, id) > 0);
  }

  private List<Stored> where(String column, String value) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT id, user_id, name, issued_ms FROM token WHERE "
                        + column
                        + " = ? ORDER BY id",
                    value)
                .map((row, context) -> stored(row))
                .list());
  }

  private static Stored stored(ResultSet row) throws SQLException {
    return new Stored(row.getLong(1), row.getString(2), row.getString(3), row.getLong(4));
  }
}
