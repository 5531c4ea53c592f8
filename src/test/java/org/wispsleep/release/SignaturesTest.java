package org.wispsleep.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles types before and after a change, to show which changes the check refuses. */
class SignaturesTest {
  private static final String BREAKING =
      """
      public class T {} => class T {}
      public class T { public class N {} } => public class T {}
      public class T { protected static class N {} } => public class T { static class N {} }
      public class T { public static class N {} } => public class T { public class N {} }
      public class T {} => public final class T {}
      public class T {} => public abstract class T {}
      public class T {} => public class T { protected T() {} }
      public class T {} => public class T { public T(int a) {} }
      public class T<A> {} => public class T<A extends Number> {}
      public class T extends Exception {} => public class T extends Throwable {}
      public class T implements Cloneable {} => public class T {}
      public interface T extends Iterable<Long> {} => public interface T extends Iterable<Byte> {}
      public class T { public void m() {} } => public class T {}
      public class T { protected void m() {} } => public class T { void m() {} }
      public class T { public void m() {} } => public class T { protected void m() {} }
      public class T { public void m() {} } => public class T { public final void m() {} }
      public class T { public void m() {} } => public class T { public static void m() {} }
      public class T { public void m(int a) {} } => public class T { public void m(long a) {} }
      public class T { public void m(int... a) {} } => public class T { public void m(int[] a) {} }
      public interface T { void m(); } => public interface T { int m(); }
      public interface T { void m(); } => public interface T { void m() throws Exception; }
      public interface T { Class<Long> m(); } => public interface T { Class<Byte> m(); }
      public interface T { void m(); } => public interface T { void m(); void n(); }
      public interface T { default void m() {} } => public interface T { void m(); }
      public interface T {} => public interface T extends Runnable {}
      public interface T {} => public sealed interface T { record R() implements T {} }
      public abstract class T {} => public abstract class T { protected abstract void m(); }
      public class T { public int f; } => public class T { public long f; }
      public class T { public int f; } => public class T { public final int f = 0; }
      public enum T { A, B } => public enum T { A }
      public record T(int a) {} => public record T(int a, int b) {}
      public record T(int a) {} => public record T(int b) {}
      public class T extends T0 {} class T0 { public void m() {} } => public class T {}
      """;

  private static final String HARMLESS =
      """
      public class T {} => public class T implements Cloneable { public void m() {} }
      public final class T { protected void m() {} } => public class T {}
      class T { public static class N {} } => class T {}
      public class T { protected void m() {} } => public class T { public void m() {} }
      public class T { public void m() {} } => public class T extends T0 {} class T0 { public void m() {} }
      public interface T { void m(); } => public interface T { default void m() {} default void n() {} }
      public enum T { A } => public enum T { A, B }
      public record T(int a) {} => public record T(int a, int b) { public T(int a) { this(a, 0); } }
      """;

  @TempDir Path folder;

  @Test
  void refusesEachChangeThatBreaksAProgramAndNoOther() throws IOException {
    List<String> changes = (BREAKING + HARMLESS).lines().toList();

    List<String> breaks = compile(changes, 0).brokenBy(compile(changes, 1));

    assertThat(
            breaks.stream()
                .map(text -> changes.get(Integer.parseInt(text.split("\\D+")[1])))
                .collect(Collectors.toSet()))
        .containsExactlyInAnyOrderElementsOf(BREAKING.lines().toList());
  }

  /** Compiles one side of each change, in a package that has the change's number. */
  private Signatures compile(List<String> changes, int side) throws IOException {
    Path root = folder.resolve("side" + side);
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", root.toString()));
    for (int i = 0; i < changes.size(); i++) {
      Path source = Files.createDirectories(root.resolve("org/wispsleep/p" + i)).resolve("T.java");
      Files.writeString(
          source, "package org.wispsleep.p" + i + "; " + changes.get(i).split("=>")[side]);
      arguments.add(source.toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    try (var loader = new URLClassLoader(new URL[] {root.toUri().toURL()}, null)) {
      return Signatures.of(root, loader);
    }
  }
}
