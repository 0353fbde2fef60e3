package dev.kmpscan.released;

import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a program in another package can rely on in a type, one line for each fact. */
final class Signatures {
  private Signatures() {}

  /** Empty for a type that is gone or hidden. */
  static Set<String> of(String name) {
    Class<?> type;
    try {
      type = Class.forName(name, false, Signatures.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      return Set.of();
    }
    for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
      if (!Modifier.isPublic(outer.getModifiers())) {
        return Set.of();
      }
    }
    Set<String> facts = new TreeSet<>();
    facts.add(type.toGenericString().replace("final ", ""));
    supertypes(type).forEach(supertype -> facts.add("is a " + supertype.getName()));
    Stream.of(type.getConstructors()).forEach(it -> facts.add(brief(it, it.toGenericString())));
    Stream.of(type.getFields()).forEach(it -> facts.add(brief(it, it.toGenericString())));
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass().getName().startsWith("dev.kmpscan.")) {
        facts.add(brief(method, method.toGenericString()));
      }
    }
    return facts;
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(direct -> direct != Object.class)
        .flatMap(direct -> Stream.concat(Stream.of(direct), supertypes(direct)));
  }

  /** Leaves out what no caller depends on, such as the class that a member is inherited from. */
  private static String brief(Member member, String signature) {
    return signature
        .replace(member.getDeclaringClass().getName() + "." + member.getName(), member.getName())
        .replaceAll("\\b(public|final|synchronized) ", "");
  }
}
