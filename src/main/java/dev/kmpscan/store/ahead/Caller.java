package dev.kmpscan.store.ahead;

import java.io.IOException;
import java.security.PrivilegedAction;
import org.apache.hadoop.security.UserGroupInformation;
import org.jspecify.annotations.Nullable;

/** The user and the class loader of a task, which the threads that fetch for it take on. */
record Caller(UserGroupInformation user, @Nullable ClassLoader classLoader) {
  static Caller ofThisThread() throws IOException {
    return new Caller(
        UserGroupInformation.getCurrentUser(), Thread.currentThread().getContextClassLoader());
  }

  void run(Runnable work) {
    Thread.currentThread().setContextClassLoader(classLoader);
    user.doAs(
        (PrivilegedAction<Boolean>)
            () -> {
              work.run();
              return true;
            });
  }
}
