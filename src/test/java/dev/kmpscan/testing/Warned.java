package dev.kmpscan.testing;

import java.io.StringWriter;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.WriterAppender;

/** Hears the warnings that the API logs. */
public final class Warned {
  private Warned() {}

  public static String during(Runnable action) {
    StringWriter lines = new StringWriter();
    Appender appender = WriterAppender.newBuilder().setName("test").setTarget(lines).build();
    Logger logger = (Logger) LogManager.getLogger("dev.kmpscan");
    Level level = logger.getLevel();
    appender.start();
    logger.addAppender(appender);
    logger.setLevel(Level.WARN);
    try {
      action.run();
    } finally {
      logger.removeAppender(appender);
      logger.setLevel(level);
    }
    return lines.toString();
  }
}
