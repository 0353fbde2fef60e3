package dev.kmpscan.testing;

import java.util.stream.IntStream;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Slow random tests try all their seeds in the profile "tools", and a quarter otherwise. */
public final class Seeds {
  private static final boolean ALL = Boolean.getBoolean("all.seeds");

  /** Passes this JVM's choice on to another JVM. */
  public static final String JVM_OPTION = "-Dall.seeds=" + ALL;

  private Seeds() {}

  /** How many of {@code count} seeds to try. */
  public static int shareOf(int count) {
    return ALL ? count : count / 4;
  }

  public static IntStream upTo(int count) {
    return IntStream.range(0, shareOf(count));
  }

  /** Applies {@link #shareOf} to the tries of a jqwik property. */
  public static final class ShareOfTries implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
      PropertyAttributes attributes = context.attributes();
      attributes.setTries(shareOf(attributes.tries().orElseThrow()));
      return property.execute();
    }
  }
}
