package dev.kmpscan.input.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.diagnostic.FileFault;
import dev.kmpscan.diagnostic.Warning;
import dev.kmpscan.input.FileProgress;
import dev.kmpscan.input.Split;
import dev.kmpscan.options.Options;
import dev.kmpscan.store.CorpusFile;
import dev.kmpscan.store.FileInput;
import dev.kmpscan.store.ReadListener;
import dev.kmpscan.store.Stores;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * What the walks over a file's splits give.
 *
 * @param members each as NAME=CONTENT, with a char for each byte, also if a fault ended it
 * @param faults each as NAME: REASON
 */
public record Walked(List<String> members, List<String> faults, List<Warning> warnings)
    implements MemberWalk.Listener {
  private static final Stores STORES = new Stores(new Configuration(false));
  private static final int SHOWN = 1 << 20;

  /** With a small allowance, so that a bomb is refused at once. */
  public static Walked of(byte[] stored, long splitSize) {
    return of(stored, splitSize, new Limits(Limits.DEFAULT.members(), 64 << 20));
  }

  static Walked of(byte[] stored) {
    return of(stored, Integer.MAX_VALUE);
  }

  static Walked of(byte[] stored, long splitSize, Limits limits) {
    try {
      Path file = Files.write(Files.createTempFile("archive", ""), stored);
      try {
        Walked all = new Walked(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        CorpusFile listed = new CorpusFile("file:" + file, stored.length, 0);
        for (long start = 0; start < stored.length; start += splitSize) {
          long end = Math.min(start + splitSize, stored.length);
          all.add(new Split(listed, FileProgress.NONE, start, end, splitSize), limits);
        }
        return all;
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The members of an archive that must have no fault. */
  List<String> clean() {
    assertThat(faults).isEmpty();
    return members;
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning);
  }

  @Override
  public void fault(String member, IOException fault) {
    faults.add(member + ": " + FileFault.of(member, fault).reason());
  }

  private void add(Split split, Limits limits) throws IOException {
    try (FileInput input = STORES.open(split.file(), ReadListener.NONE);
        MemberWalk walk =
            new MemberWalk(split, input, MemberFilter.of(Options.NONE), limits, this)) {
      for (Member member; (member = walk.next()) != null; ) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        byte[] buffer = new byte[5000];
        try (InputStream in = member.content()) {
          for (int read; (read = in.read(buffer)) >= 0; ) {
            content.write(buffer, 0, Math.min(read, SHOWN - content.size()));
          }
        } catch (IOException e) {
          walk.fail(member.name(), e);
        }
        members.add(member.name() + "=" + content.toString(StandardCharsets.ISO_8859_1));
      }
    }
  }
}
