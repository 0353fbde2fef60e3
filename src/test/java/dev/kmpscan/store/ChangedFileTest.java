package dev.kmpscan.store;

import static dev.kmpscan.testing.Bytes.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmpscan.listing.Inputs;
import dev.kmpscan.listing.NameFilter;
import dev.kmpscan.listing.Selection;
import dev.kmpscan.testing.ShakyFileSystem;
import dev.kmpscan.testing.TaggedFileSystem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of a file between its listing and its reading. */
class ChangedFileTest {
  private static final String TEXT = "a line of the log\n".repeat(20_000);
  private static final String OTHER = TEXT.replace("line", "LINE");
  private static final String EDITED = TEXT.substring(0, 9000) + "!" + TEXT.substring(9001);
  private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000);
  private static final String REPLACED = "log: it was replaced after it was listed";
  private static final String REWRITTEN = "log: it was rewritten after it was listed";

  @TempDir Path root;
  private Stores stores;
  private Path log;

  @BeforeEach
  void writeLog() {
    Configuration conf = new Configuration(false);
    conf.setClass("fs.shaky.impl", ShakyFileSystem.class, FileSystem.class);
    conf.setClass("fs.tagged.impl", TaggedFileSystem.class, FileSystem.class);
    ShakyFileSystem.reset();
    stores = new Stores(conf);
    log = write(root.resolve("log"), TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file:", "shaky:", "tagged:"})
  void aFileThatOnlyGrewIsReadToItsListedLength(String scheme) throws IOException {
    CorpusFile listed = list(scheme);
    try (FileInput input = startReading(listed)) {
      Files.writeString(log, "more", StandardOpenOption.APPEND);
      assertThat(input.readAllBytes()).hasSize(TEXT.length() - 1);
    }
    assertThat(content(listed)).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "more"})
  void anotherFileUnderItsNameIsAFaultWhateverItHolds(String more) throws IOException {
    Files.setLastModifiedTime(log, LONG_AGO);
    CorpusFile listed = list("file:");
    Files.move(log, root.resolve("log.1"));
    Files.setLastModifiedTime(write(log, TEXT + more), LONG_AGO);
    assertThatThrownBy(() -> content(listed)).hasMessageEndingWith(REPLACED);
  }

  @Test
  void anotherEtagIsAFaultUnlessAnAppendExplainsIt() throws IOException {
    CorpusFile listed = list("tagged:");
    write(log, EDITED);
    assertThatThrownBy(() -> content(listed)).hasMessageEndingWith(REPLACED);
  }

  @Test
  void aLinkThatIsPointedElsewhereIsAFault() throws IOException {
    Files.createSymbolicLink(log, Files.move(log, root.resolve("monday")));
    CorpusFile listed = list("file:");
    assertThat(content(listed)).isEqualTo(TEXT);
    Files.delete(log);
    Files.createSymbolicLink(log, write(root.resolve("tuesday"), TEXT + "more"));
    assertThatThrownBy(() -> content(listed)).hasMessageEndingWith(REPLACED);
  }

  @Test
  void aLogThatWasTruncatedAndHasOutgrownItsLengthIsAFault() throws IOException {
    CorpusFile listed = list("file:");
    write(log, OTHER + "more");
    assertThatThrownBy(() -> content(listed)).hasMessageEndingWith(REWRITTEN);
  }

  /** Most file systems give the new file the inode that has just become free. */
  @Test
  void aLogThatWasDeletedAndWrittenAnewIsAFault() throws IOException {
    CorpusFile listed = list("file:");
    Files.delete(log);
    write(log, OTHER + "more");
    assertThatThrownBy(() -> content(listed)).hasMessageEndingWith("after it was listed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file:", "shaky:"})
  void anEditInPlaceIsAFaultAlsoWhileTheFileIsRead(String scheme) throws IOException {
    Files.setLastModifiedTime(log, LONG_AGO);
    CorpusFile listed = list(scheme);
    try (FileInput input = startReading(listed)) {
      write(log, EDITED);
      assertThatThrownBy(input::readAllBytes).hasMessageEndingWith(REWRITTEN);
    }
    assertThatThrownBy(() -> startReading(listed)).hasMessageEndingWith(REWRITTEN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file:", "shaky:"})
  void aShorterFileIsAFaultAlsoForASplitThatItStillCovers(String scheme) throws IOException {
    CorpusFile listed = list(scheme);
    write(log, TEXT.substring(1));
    assertThatThrownBy(() -> startReading(listed)).hasMessageContaining("it ends before");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFileThatIsRotatedOnceItIsOpenIsReadToItsEnd(boolean succeeded) throws IOException {
    try (FileInput input = startReading(list("file:"))) {
      Files.move(log, root.resolve("log.1"));
      if (succeeded) {
        write(log, OTHER);
      }
      assertThat(input.readAllBytes())
          .asString(StandardCharsets.UTF_8)
          .isEqualTo(TEXT.substring(1));
    }
  }

  @Test
  void anotherHostMayReadItsOwnCopy() throws IOException {
    CorpusFile here = list("file:");
    CorpusFile there =
        new CorpusFile(here.path(), here.length(), 1, "1@another-host", here.fingerprint());
    assertThat(content(there)).isEqualTo(TEXT);
    write(log, OTHER);
    assertThatThrownBy(() -> content(there)).hasMessageEndingWith(REWRITTEN);
  }

  @Test
  void theListingOpensOnlyTheFilesThatChangedLast() throws IOException {
    FileTime anHourAgo = FileTime.fromMillis(System.currentTimeMillis() - 3_600_000);
    for (int i = 0; i < LiveFiles.MOST_LOCAL + 10; i++) {
      Files.setLastModifiedTime(write(root.resolve("f" + i), "x"), anHourAgo);
    }
    assertThat(listAll("file:" + root))
        .filteredOn(file -> file.fingerprint() != 0)
        .hasSize(LiveFiles.MOST_LOCAL)
        .anyMatch(file -> file.path().endsWith("/log"));
    Files.setLastModifiedTime(log, LONG_AGO);
    assertThat(list("file:").fingerprint()).isZero();
  }

  private CorpusFile list(String scheme) throws IOException {
    return listAll(scheme + log).get(0);
  }

  private List<CorpusFile> listAll(String path) throws IOException {
    return new Inputs(List.of(path), List.of(), new NameFilter(List.of(), List.of()), false)
        .list(stores, List.of(), Selection.ALL)
        .files();
  }

  private FileInput startReading(CorpusFile file) throws IOException {
    FileInput input = stores.open(file, ReadListener.NONE);
    input.select(0, file.length());
    assertThat(input.read()).isNotNegative();
    return input;
  }

  private String content(CorpusFile file) throws IOException {
    try (FileInput input = stores.open(file, ReadListener.NONE)) {
      input.select(0, file.length());
      return new String(input.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
