package dev.kmpscan.output;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Makes local output follow the driver's umask. Hadoop ignores the process's umask and uses a
 * setting of its own. Putting the driver's umask in that setting also covers executors that were
 * started with a different one.
 */
final class Umask {
  private static final int HADOOP_DEFAULT = FsPermission.DEFAULT_UMASK;
  private static final int ALL = 0777;

  private Umask() {}

  static void apply(Configuration conf) throws IOException {
    int configured = FsPermission.getUMask(conf).toShort();
    // A looser setting is deliberate: it lets executors that run as another user write.
    boolean loosened = (configured & HADOOP_DEFAULT) != HADOOP_DEFAULT;
    if (!loosened && FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
      int mask = ofThisProcess() | (configured & ~HADOOP_DEFAULT);
      FsPermission.setUMask(conf, new FsPermission((short) mask));
    }
  }

  /**
   * Java cannot read the umask, so this creates a file with all permissions and sees which are
   * missing.
   */
  private static int ofThisProcess() throws IOException {
    Path probe =
        Files.createTempFile(
            "kmpscan",
            null,
            PosixFilePermissions.asFileAttribute(EnumSet.allOf(PosixFilePermission.class)));
    try {
      String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(probe));
      return ALL & ~FsPermission.valueOf("-" + mode).toShort();
    } finally {
      Files.delete(probe);
    }
  }
}
