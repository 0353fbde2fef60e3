package dev.kmpscan.testing;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** {@code tagged:/path} is the local file, on a store that has ETags and can also append. */
public final class TaggedFileSystem extends ShakyFileSystem {
  @Override
  public URI getUri() {
    return URI.create("tagged:///");
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus status = super.getFileStatus(path);
    return status.isFile()
        ? new Tagged(status, Arrays.hashCode(Files.readAllBytes(pathToFile(path).toPath())))
        : status;
  }

  private static final class Tagged extends FileStatus implements EtagSource {
    private static final long serialVersionUID = 1;
    private final int hash;

    Tagged(FileStatus status, int hash) throws IOException {
      super(status);
      this.hash = hash;
    }

    @Override
    public String getEtag() {
      return Integer.toHexString(hash);
    }
  }
}
