package dev.kmpscan.match.filter;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** A loop from text to an array of words, that the JIT turns into vector code. */
interface WordLoop {
  void run(byte[] text, int base, long[] into);

  /**
   * Keeps the JIT from inlining {@code loop} into its callers. JDK 17 vectorises such a loop when
   * it compiles it alone, and not once it is inlined, which makes it four times slower. One on the
   * Vector API may exceed the limits of a large compilation, and then allocates its vectors. A call
   * through a handle that is not a constant is the one barrier that needs no JVM flag.
   */
  static WordLoop outOfLine(WordLoop loop) {
    return new OutOfLine(loop);
  }

  /** A class, because the JIT takes the fields of a lambda or a record for constants. */
  final class OutOfLine implements WordLoop {
    private static final MethodHandle RUN = findRun();

    private final MethodHandle handle = RUN;
    private final WordLoop loop;

    private OutOfLine(WordLoop loop) {
      this.loop = loop;
    }

    @Override
    public void run(byte[] text, int base, long[] into) {
      try {
        handle.invokeExact(loop, text, base, into);
      } catch (RuntimeException | Error e) {
        throw e;
      } catch (Throwable e) {
        throw new IllegalStateException(e);
      }
    }

    private static MethodHandle findRun() {
      MethodType type = MethodType.methodType(void.class, byte[].class, int.class, long[].class);
      try {
        return MethodHandles.lookup().findVirtual(WordLoop.class, "run", type);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.toString(), e);
      }
    }
  }
}
