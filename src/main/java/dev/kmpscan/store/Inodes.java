package dev.kmpscan.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;

/**
 * The identity of a local file, as {@code NUMBER@HOST}. The device is no part of it, because each
 * client of a file server numbers its devices itself.
 */
final class Inodes {
  /** File systems whose clients all see the server's inode numbers. */
  private static final Set<String> SHARED = Set.of("nfs", "nfs4", "lustre", "gpfs", "ceph");

  /** File systems that may make up a new number each time that a file enters their cache. */
  private static final Set<String> UNSTABLE = Set.of("fuse", "fuseblk", "cifs", "vfat", "exfat");

  private static final String NUMBER = "ino=";
  private static final String HERE = "@" + hostName();

  private Inodes() {}

  /** Empty on a system without inodes. */
  static String of(BasicFileAttributes attributes) {
    // The JDK exposes the inode only in the file key's text: "(dev=803,ino=12)".
    String key = String.valueOf(attributes.fileKey());
    int at = key.indexOf(NUMBER);
    return at < 0 ? "" : key.substring(at + NUMBER.length(), key.length() - 1) + HERE;
  }

  /**
   * Whether the inode from the listing can be compared with the one that this host sees at {@code
   * path}. It cannot if the file was listed on another host's own disk, since the file here is then
   * a copy with its own inode and time.
   */
  static boolean areComparable(String listed, Path path) {
    String type = typeOfFileSystem(path);
    return SHARED.contains(type) || (listed.endsWith(HERE) && !UNSTABLE.contains(type));
  }

  static boolean haveOneNumber(String listed, String other) {
    return other.startsWith(listed.substring(0, listed.indexOf('@') + 1));
  }

  private static String typeOfFileSystem(Path path) {
    try {
      // A type may have a subtype after a dot, as in "fuse.s3fs".
      return Files.getFileStore(path).type().split("\\.", 2)[0];
    } catch (IOException e) {
      return "";
    }
  }

  /** Asks the kernel, because {@code InetAddress} may wait for a name server. */
  private static String hostName() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException e) {
      return "";
    }
  }
}
