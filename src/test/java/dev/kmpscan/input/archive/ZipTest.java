package dev.kmpscan.input.archive;

import static dev.kmpscan.testing.Archives.item;
import static dev.kmpscan.testing.Archives.storedZip;
import static dev.kmpscan.testing.Archives.zip;
import static dev.kmpscan.testing.Bytes.join;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Archives.Item;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream.UnicodeExtraFieldPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZipTest {
  private static final Item[] ITEMS = {
    item("a", "one"), item("d/", ""), item("d/b", "two"), item("empty", ""), item("c", "three")
  };
  private static final List<String> ALL = List.of("a=one", "d/b=two", "empty=", "c=three");
  private static final int ENTRY = 46;

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 40, 100, 10_000})
  void eachMemberHasOneOwner(int splitSize) throws IOException {
    for (byte[] stored : List.of(zip(ITEMS), storedZip(ITEMS), commons(Zip64Mode.Always, ITEMS))) {
      assertThat(Walked.of(stored, splitSize).clean()).isEqualTo(ALL);
    }
  }

  @Test
  void theOrderIsTheDirectorysAtAnySplitSize() {
    byte[] stored = storedZip(item("a", "one"), item("b", "two"), item("c", "three"));
    int first = directoryOf(stored);
    byte[] entry = Arrays.copyOfRange(stored, first, first + ENTRY + 1);
    System.arraycopy(stored, first + entry.length, stored, first, entry.length);
    System.arraycopy(entry, 0, stored, first + entry.length, entry.length);
    for (int splitSize : new int[] {1, 30, 1000}) {
      assertThat(Walked.of(stored, splitSize).clean()).containsExactly("b=two", "a=one", "c=three");
    }
  }

  @Test
  void moreMembersThanSixteenBitsCount() {
    Item[] items = IntStream.range(0, 66_000).mapToObj(i -> item("" + i, "")).toArray(Item[]::new);
    assertThat(Walked.of(storedZip(items), 1 << 20).clean()).hasSize(66_000).endsWith("65999=");
  }

  @Test
  void namesAreUtf8OrCp437() throws IOException {
    for (String charset : List.of("UTF-8", "IBM437")) {
      byte[] stored = zip(0, Charset.forName(charset), item("café", "x"));
      assertThat(Walked.of(stored).clean()).containsExactly("café=x");
      stored[directoryOf(stored) + 9] = 0;
      assertThat(Walked.of(stored).clean()).containsExactly("café=x");
    }
    assertThat(Walked.of(commons(Zip64Mode.Never, item("日本", "x"))).clean())
        .containsExactly("日本=x");
  }

  @Test
  void anEmptyZipAndPaddingAreClean() {
    assertThat(Walked.of(zip()).clean()).isEmpty();
    assertThat(Walked.of(join(zip(ITEMS), new byte[9000])).clean()).isEqualTo(ALL);
  }

  @ParameterizedTest
  @CsvSource({
    "8, 1, it is encrypted",
    "10, 98, zip method 98 is not supported",
    "16, 0, its checksum is wrong",
    "20, 2, it is cut short",
    "23, 127, it is not where",
    "24, 2, it does not have the size",
    "24, 4, it does not have the size",
  })
  void aBadMemberIsNamedAndTheOthersAreRead(int field, byte value, String reason) {
    byte[] stored = zip(item("z", "zero"), item("a", "one"), item("b", "two"));
    stored[directoryOf(stored) + ENTRY + 1 + field] = value;
    for (int splitSize : new int[] {9, 1000}) {
      Walked walked = Walked.of(stored, splitSize);
      assertThat(walked.faults()).singleElement().asString().startsWith("a: ").contains(reason);
      assertThat(walked.members()).startsWith("z=zero").endsWith("b=two");
    }
  }

  @Test
  void aDamagedDirectoryIsOneFault() {
    byte[] stored = zip(ITEMS);
    stored[directoryOf(stored) + ENTRY + 1] = 0;
    Walked walked = Walked.of(stored, 20);
    assertThat(walked.members()).containsExactly("a=one");
    assertThat(walked.faults()).containsExactly(": the zip's directory is damaged at entry 2");
  }

  @Test
  void everyCutIsOneFaultAfterTheMembersBeforeIt() {
    for (byte[] stored : List.of(zip(ITEMS), storedZip(ITEMS))) {
      for (int length = 4; length < stored.length; length++) {
        Walked walked = Walked.of(Arrays.copyOf(stored, length), 100);
        assertThat(walked.faults()).as("at %d", length).singleElement().asString().contains("cut");
        if (length >= directoryOf(stored)) {
          assertThat(walked.members()).isEqualTo(ALL);
        }
      }
    }
  }

  @Test
  void theDirectoryOfAnInnerZipDoesNotHideACut() {
    byte[] stored = storedZip(item("a", "one"), item("inner", zip(item("b", "two"))));
    Walked walked = Walked.of(Arrays.copyOf(stored, directoryOf(stored)));
    assertThat(walked.members()).containsExactly("a=one", "inner!/b=two");
    assertThat(walked.faults()).singleElement().asString().endsWith("no directory after inner");
  }

  @Test
  void whatFollowsAZipIsAFaultUnlessItIsBlank() {
    assertThat(Walked.of(join(zip(ITEMS), utf8("\r\n")), 50).clean()).isEqualTo(ALL);
    for (byte[] more : List.of(zip(ITEMS), utf8("more"))) {
      Walked walked = Walked.of(join(zip(ITEMS), more), 50);
      assertThat(walked.members()).isEqualTo(ALL);
      assertThat(walked.faults()).containsExactly(": other bytes follow the end of the zip");
    }
  }

  @Test
  void membersThatShareTheirBytesAreRefused() {
    byte[] stored = storedZip(item("a", "x".repeat(99)), item("b", ""));
    int first = directoryOf(stored);
    System.arraycopy(stored, first, stored, first + ENTRY + 1, ENTRY);
    assertThat(Walked.of(stored).faults())
        .containsExactly(": the zip's members overlap, from b on");
  }

  @Test
  void aFirstMemberThatIsNotListedIsAFault() {
    byte[] stored = storedZip(item("a", "one"), item("b", "two"));
    int first = directoryOf(stored);
    System.arraycopy(stored, first + ENTRY + 1, stored, first, ENTRY + 1);
    assertThat(Walked.of(stored).faults()).singleElement().asString().contains("does not list");
  }

  private static int directoryOf(byte[] zip) {
    return ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN).getInt(zip.length - 6);
  }

  /** With names in CP437, and in full in Info-ZIP's field. */
  private static byte[] commons(Zip64Mode zip64, Item... items) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(stored)) {
      out.setUseZip64(zip64);
      out.setEncoding("IBM437");
      out.setCreateUnicodeExtraFields(UnicodeExtraFieldPolicy.ALWAYS);
      out.setComment("PK\5\6 in a comment, and room for a record");
      for (Item item : items) {
        out.putArchiveEntry(new ZipArchiveEntry(item.name()));
        out.write(item.content());
        out.closeArchiveEntry();
      }
    }
    return stored.toByteArray();
  }
}
