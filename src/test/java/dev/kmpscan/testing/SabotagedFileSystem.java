package dev.kmpscan.testing;

import java.io.File;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;

/**
 * A {@link ShakyFileSystem} for other JVMs. Each empty file in the directory {@code fs.shaky.traps}
 * is a fault of that name, which goes off once, in whichever process deletes the file first.
 */
public final class SabotagedFileSystem extends ShakyFileSystem {
  private static final AtomicInteger READS = new AtomicInteger();

  @Override
  void before(String operation, Path path, long position) throws IOException {
    TaskContext task = TaskContext.get();
    boolean writesPart = operation.equals("create") && path.getName().startsWith("part-");
    boolean midScan = operation.equals("read") && position > 500_000;
    boolean midCopy =
        midScan && task != null && task.getLocalProperty("spark.job.description").contains("write");
    if ((midScan && springs("die-scanning"))
        || (midCopy && springs("die-copying"))
        || (writesPart && springs("die-writing"))
        || (task == null
            && operation.equals("rename")
            && path.toString().contains("/new/part-")
            && springs("die-swapping"))) {
      Runtime.getRuntime().halt(137);
    }
    if ((midScan && springs("stall-scanning")) || (writesPart && springs("stall-writing"))) {
      stall();
    }
    if (operation.equals("read") && path.toString().contains("/in/") && trap("flaky").exists()) {
      int read = READS.incrementAndGet();
      // Bursts of four outlast the retries of a read, so that the task fails too. A thread that
      // reads ahead has no task, and meets only single faults.
      if (read % 37 == 0 || (task != null && task.attemptNumber() == 0 && read % 500 < 4)) {
        trap("a read has failed").createNewFile();
        throw new IOException("connection reset");
      }
    }
    if (writesPart && trap("full").exists()) {
      throw new IOException("disk full");
    }
  }

  private boolean springs(String name) {
    return trap(name).delete();
  }

  private File trap(String name) {
    return new File(getConf().get("fs.shaky.traps"), name);
  }

  /** Until Spark interrupts the task, because a speculative copy of it has won. */
  private static void stall() throws IOException {
    try {
      Thread.sleep(600_000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }
}
