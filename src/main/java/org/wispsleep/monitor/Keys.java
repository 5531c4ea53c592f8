package org.wispsleep.monitor;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wispsleep.Internal;
import org.wispsleep.access.KnownTokens;
import org.wispsleep.access.Principal;
import org.wispsleep.error.UserException;
import org.wispsleep.format.table.TextFiles;
import org.wispsleep.store.Store;
import org.wispsleep.store.Tokens;
import org.wispsleep.timeline.UnixMillis;

/** Read-only tokens, each for one user's data. */
public final class Keys {
  private static final int BYTES = 32;
  private static final int LONGEST_NAME = 100;

  /** How often the stored tokens are read: where other instances may change them, and where not. */
  private static final Duration SHARED_INTERVAL = Duration.ofMillis(250);

  private static final Duration OWN_INTERVAL = Duration.ofSeconds(2);

  private final Store store;
  private final KnownTokens known;
  private final Directory directory;
  private final InstantSource clock;
  private final SecureRandom random = new SecureRandom();

  Keys(Store store, Directory directory, InstantSource clock) {
    this.store = store;
    this.directory = directory;
    this.clock = clock;
    this.known =
        new KnownTokens(
            () -> holdersIn(store), store.board().isPresent() ? SHARED_INTERVAL : OWN_INTERVAL);
  }

  /**
   * One token.
   *
   * @param token the secret itself, known only at the moment that it is issued
   */
  public record Key(
      long id, String user, String name, @UnixMillis long issued, @Nullable String token) {
    @Override
    public String toString() {
      return "token " + id;
    }
  }

  public Key issue(String user, String name) {
    directory.requireUser(user);
    if (name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
      throw UserException.invalid(
          "a token's name is one line of at most " + LONGEST_NAME + " characters");
    }
    byte[] secret = new byte[BYTES];
    random.nextBytes(secret);
    String token = "wsp_" + Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
    Tokens.Stored stored = store.tokens().add(user, name, clock.millis(), hash(token));
    known.add(hash(token), holderOf(stored));
    return key(stored, token);
  }

  public List<Key> list(String user) {
    directory.requireUser(user);
    return store.tokens().of(user).stream().map(stored -> key(stored, null)).toList();
  }

  public void revoke(String user, long id) {
    if (!store.tokens().delete(user, id)) {
      throw UserException.notFound("user " + TextFiles.quote(user) + " has no token " + id);
    }
    known.remove(Principal.ofToken(id, user)::equals);
  }

  /** Stops the tokens of a user who has been erased. */
  void forget(String user) {
    known.remove(holder -> user.equals(holder.onlyUser()));
  }

  /** The user whose data a token opens. */
  public Optional<String> userOf(String token) {
    return store.tokens().withHash(hash(token)).map(Tokens.Stored::user);
  }

  /** The tokens in memory, which the web server starts and consults. */
  @Internal
  public KnownTokens known() {
    return known;
  }

  /** The SHA-256 of a token, in hexadecimal. */
  public static String hash(String token) {
    return Tokens.hash(token);
  }

  private static Map<String, Principal> holdersIn(Store store) {
    return store.tokens().all().entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, token -> holderOf(token.getValue())));
  }

  private static Principal holderOf(Tokens.Stored stored) {
    return Principal.ofToken(stored.id(), stored.user());
  }

  private static Key key(Tokens.Stored stored, @Nullable String token) {
    return new Key(stored.id(), stored.user(), stored.name(), stored.issued(), token);
  }
}
