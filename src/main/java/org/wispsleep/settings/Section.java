package org.wispsleep.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wispsleep.format.table.TextFiles;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** A YAML mapping whose keys are all known and each given once. */
final class Section {
  private final Value whole;
  private final List<String> keys;
  private final Map<String, Value> values = new HashMap<>();

  Section(Value whole, List<NodeTuple> entries, List<String> keys) {
    this.whole = whole;
    this.keys = keys;
    for (NodeTuple entry : entries) {
      String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
      int line = Value.lineOf(entry.getKeyNode());
      if (!keys.contains(key)) {
        throw whole
            .source()
            .error(
                line,
                "unknown key "
                    + TextFiles.quote(key)
                    + (whole.path().isEmpty() ? "" : " in " + whole.path())
                    + "; the nearest is \""
                    + Nearest.to(key, keys)
                    + "\" (the keys here are "
                    + String.join(", ", keys)
                    + ")");
      }
      Value value = child(key, line, entry.getValueNode());
      Value earlier = values.put(key, value);
      if (earlier != null) {
        throw value.error(
            "is given twice, first on line "
                + earlier.line()
                + "; remove one, or begin a new list entry with \"- \"");
      }
    }
  }

  /** The value of a key, which may be absent. */
  Value get(String key) {
    if (!keys.contains(key)) {
      throw new IllegalArgumentException(key + " is not among " + keys);
    }
    Value value = values.get(key);
    return value != null ? value : child(key, whole.line(), null);
  }

  private Value child(String key, int line, @Nullable Node node) {
    return new Value(
        whole.source(), whole.path().isEmpty() ? key : whole.path() + "." + key, line, node);
  }
}
