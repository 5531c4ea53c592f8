package org.wispsleep.release;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.constant.Constable;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What a program can rely on in a build: for each package and each type that it can reach, a line
 * for each thing that it can do. A later build must keep every line, and ask no more of subclasses.
 *
 * <p>To list a release: {@code java Signatures.java wispsleep.jar}.
 */
record Signatures(Map<String, Set<String>> lines) {
  private static final String PACKAGE = "package ";
  private static final String INDENT = "  ";
  private static final String ABSTRACT = "must implement ";
  private static final String EXTENDABLE = "can be extended";
  private static final Set<String> OF_EVERY_OBJECT =
      Set.of("boolean equals(Object)", "int hashCode()", "String toString()");

  private static final Set<Class<?>> IMPLIED = Set.of(Object.class, Constable.class);

  public static void main(String[] args) throws IOException {
    Path jar = Path.of(args[0]);
    try (FileSystem files = FileSystems.newFileSystem(jar);
        var loader =
            new URLClassLoader(
                new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      of(files.getPath("/"), loader)
          .lines
          .forEach(
              (name, lines) -> {
                System.out.println(name);
                lines.forEach(line -> System.out.println(INDENT + line));
              });
    }
  }

  /** Reads what {@link #main} printed. */
  static Signatures parse(List<String> text) {
    Map<String, Set<String>> all = new TreeMap<>();
    Set<String> lines = new TreeSet<>();
    for (String line : text) {
      if (line.startsWith(INDENT)) {
        lines.add(line.strip());
      } else {
        lines = all.computeIfAbsent(line, name -> new TreeSet<>());
      }
    }
    return new Signatures(all);
  }

  /** Describes the classes of {@code org.wispsleep} under a folder. */
  static Signatures of(Path root, ClassLoader loader) throws IOException {
    Map<String, Set<String>> all = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root.resolve("org/wispsleep"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        String name =
            root.relativize(file).toString().replaceAll("\\.class$", "").replaceAll("[/\\\\]", ".");
        Class<?> type = Class.forName(name, false, loader);
        all.put(PACKAGE + type.getPackageName(), Set.of());
        if (isReachable(type)) {
          all.put(name, describe(type));
        }
      }
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
    return new Signatures(all);
  }

  List<String> packages() {
    return lines.keySet().stream()
        .filter(name -> name.startsWith(PACKAGE))
        .map(name -> name.substring(PACKAGE.length()))
        .toList();
  }

  /** Each way in which a later build breaks a program that was written for this one. */
  List<String> brokenBy(Signatures later) {
    List<String> breaks = new ArrayList<>();
    lines.forEach(
        (type, before) -> {
          Set<String> now = later.lines.get(type);
          if (now == null) {
            if (!type.startsWith(PACKAGE)) {
              breaks.add(type + " is gone, or no longer public");
            }
            return;
          }
          before.stream()
              .filter(line -> !line.startsWith(ABSTRACT) && !now.contains(line))
              .filter(line -> !now.contains(line.replaceFirst("^protected", "public")))
              .forEach(line -> breaks.add(type + " has lost: " + line));
          if (before.contains(EXTENDABLE)) {
            now.stream()
                .filter(line -> line.startsWith(ABSTRACT) && !before.contains(line))
                .forEach(line -> breaks.add(type + " has gained: " + line));
          }
        });
    return breaks;
  }

  private static Set<String> describe(Class<?> type) {
    Set<String> lines = new TreeSet<>();
    lines.add(access(type.getModifiers()) + kindOf(type) + variables(type.getTypeParameters()));
    boolean extendable = isExtendable(type);
    if (extendable) {
      lines.add(EXTENDABLE);
    }
    if (!Modifier.isAbstract(type.getModifiers()) && type.getConstructors().length > 0) {
      lines.add("can be made");
    }
    Stream.of(type.getDeclaredConstructors())
        .filter(constructor -> isOffered(constructor, extendable))
        .forEach(
            constructor ->
                lines.add(access(constructor.getModifiers()) + signature(constructor, "new")));
    for (Class<?> owner : withSupertypes(type)) {
      if (owner != type && !IMPLIED.contains(owner) && isReachable(owner)) {
        lines.add("is a " + name(owner));
      }
      if (owner.getName().startsWith("org.wispsleep.")) {
        addMembers(type, owner, extendable, lines);
        Stream.concat(
                Stream.of(owner.getGenericInterfaces()), Stream.of(owner.getGenericSuperclass()))
            .filter(
                parent ->
                    parent instanceof ParameterizedType generic
                        && isReachable((Class<?>) generic.getRawType()))
            .forEach(parent -> lines.add("is a " + name(parent)));
      }
    }
    Stream.of(type.getMethods())
        .filter(method -> extendable && isAbstract(method))
        .forEach(method -> lines.add(ABSTRACT + signature(method)));
    return lines;
  }

  /** Inherited members count as the type's own, so that they may move to a supertype. */
  private static void addMembers(
      Class<?> type, Class<?> owner, boolean extendable, Set<String> lines) {
    for (Field field : owner.getDeclaredFields()) {
      if (isOffered(field, extendable)) {
        lines.add(
            access(field.getModifiers()) + name(field.getGenericType()) + " " + field.getName());
        if (!Modifier.isFinal(field.getModifiers())) {
          lines.add("can set " + field.getName());
        }
      }
    }
    for (Method method : owner.getDeclaredMethods()) {
      int modifiers = method.getModifiers();
      boolean inherited = owner == type || !(owner.isInterface() && Modifier.isStatic(modifiers));
      if (inherited
          && isOffered(method, extendable)
          && !OF_EVERY_OBJECT.contains(signature(method))) {
        lines.add(access(modifiers) + signature(method));
        if (extendable
            && !type.isInterface()
            && (modifiers & (Modifier.FINAL | Modifier.STATIC)) == 0) {
          lines.add("can override " + signature(method));
        }
        if (extendable && Modifier.isProtected(modifiers) && isAbstract(method)) {
          lines.add(ABSTRACT + signature(method));
        }
      }
    }
  }

  private static Set<Class<?>> withSupertypes(Class<?> type) {
    Set<Class<?>> all = new LinkedHashSet<>(List.of(type));
    if (type.getSuperclass() != null) {
      all.addAll(withSupertypes(type.getSuperclass()));
    }
    Stream.of(type.getInterfaces()).forEach(each -> all.addAll(withSupertypes(each)));
    return all;
  }

  private static boolean isReachable(Class<?> type) {
    Class<?> outer = type.getDeclaringClass();
    boolean open = Modifier.isPublic(type.getModifiers());
    return outer == null
        ? open
        : isReachable(outer)
            && (open || (Modifier.isProtected(type.getModifiers()) && isExtendable(outer)));
  }

  private static boolean isExtendable(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors()).anyMatch(each -> isOffered(each, true)));
  }

  private static boolean isOffered(Member member, boolean extendable) {
    return !member.isSynthetic()
        && (Modifier.isPublic(member.getModifiers())
            || (extendable && Modifier.isProtected(member.getModifiers())));
  }

  private static boolean isAbstract(Method method) {
    return Modifier.isAbstract(method.getModifiers()) && method.getDefaultValue() == null;
  }

  private static String kindOf(Class<?> type) {
    return type.isInterface() ? "interface" : "class";
  }

  private static String access(int modifiers) {
    return (Modifier.isPublic(modifiers) ? "public " : "protected ")
        + (Modifier.isStatic(modifiers) ? "static " : "");
  }

  private static String signature(Method method) {
    return signature(method, name(method.getGenericReturnType()) + " " + method.getName());
  }

  private static String signature(Executable executable, String name) {
    String parameters = names(executable.getGenericParameterTypes(), ", ");
    String thrown = names(executable.getGenericExceptionTypes(), ", ");
    return "%s %s(%s)%s"
        .formatted(
            variables(executable.getTypeParameters()),
            name,
            executable.isVarArgs() ? parameters.replaceAll("\\[]$", "...") : parameters,
            thrown.isEmpty() ? "" : " throws " + thrown)
        .strip();
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(each -> each.getName() + " extends " + names(each.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String between) {
    return Arrays.stream(types).map(Signatures::name).collect(joining(between));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("\\b(java\\.lang|org\\.wispsleep)\\.", "");
  }
}
