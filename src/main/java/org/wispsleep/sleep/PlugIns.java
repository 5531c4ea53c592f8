package org.wispsleep.sleep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wispsleep.error.UserException;

/** Finds the classifiers that only a build with the {@code deep} profile has. */
public final class PlugIns {
  static final String MLP = "mlp";

  /** The four-stage network. */
  public static final String DEEP = "deep";

  private static final ObjectMapper JSON = new ObjectMapper();

  private PlugIns() {}

  /** The provider with a name, or a refusal that says how to get it. */
  public static <T> T named(String name, Class<T> service, Function<T, String> nameOf) {
    return find(name, service, nameOf)
        .orElseThrow(
            () ->
                UserException.invalid(
                    "the classifier '"
                        + name
                        + "' needs PyTorch, which this build leaves out; build wispsleep with"
                        + " `mvn -Pdeep -Dquick -DskipTests package`"));
  }

  static <T> Optional<T> find(String name, Class<T> service, Function<T, String> nameOf) {
    return ServiceLoader.load(service, PlugIns.class.getClassLoader()).stream()
        .map(ServiceLoader.Provider::get)
        .filter(provider -> nameOf.apply(provider).equals(name))
        .findFirst();
  }

  /** A classifier's record, as a model file holds it. */
  public static JsonNode save(Object model) {
    return JSON.valueToTree(model);
  }

  /** Reads a classifier's record, and throws {@link IllegalArgumentException} if it is damaged. */
  public static <M> M load(@Nullable JsonNode saved, Class<M> type) {
    if (saved == null || !saved.isObject()) {
      throw new IllegalArgumentException("it has no fit");
    }
    return JSON.convertValue(saved, type);
  }
}
