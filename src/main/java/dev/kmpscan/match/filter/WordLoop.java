package dev.kmpscan.match.filter;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * A loop that reads text and writes an array, and that the JIT compiles to vector instructions.
 *
 * @param <T> the array, or what holds it
 */
public interface WordLoop<T> {
  void run(byte[] text, int base, T into);

  /**
   * Keeps the JIT from inlining {@code loop} into its callers. JDK 17 vectorises a plain loop only
   * when it compiles the loop alone, and the inlined loop is four times slower. An inlined loop on
   * the Vector API may exceed the compiler's size limits, and then allocates its vectors on the
   * heap. Calling through a non-constant method handle is the only way to prevent inlining without
   * a JVM flag.
   */
  static <T> WordLoop<T> outOfLine(WordLoop<T> loop) {
    return new OutOfLine<>(loop);
  }

  /**
   * This must be an ordinary class, because the JIT treats the fields of a lambda or a record as
   * constants.
   */
  final class OutOfLine<T> implements WordLoop<T> {
    private static final MethodHandle RUN = findRun();

    private final MethodHandle handle = RUN;
    private final WordLoop<T> loop;

    private OutOfLine(WordLoop<T> loop) {
      this.loop = loop;
    }

    @Override
    public void run(byte[] text, int base, T into) {
      try {
        handle.invokeExact(loop, text, base, into);
      } catch (RuntimeException | Error e) {
        throw e;
      } catch (Throwable e) {
        throw new IllegalStateException(e);
      }
    }

    private static MethodHandle findRun() {
      MethodType type = MethodType.methodType(void.class, byte[].class, int.class, Object.class);
      try {
        return MethodHandles.lookup().findVirtual(WordLoop.class, "run", type);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.toString(), e);
      }
    }
  }
}
