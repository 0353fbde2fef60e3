package dev.kmpscan.input.archive;

import static dev.kmpscan.testing.Archives.item;
import static dev.kmpscan.testing.Archives.storedZip;
import static dev.kmpscan.testing.Archives.tar;
import static dev.kmpscan.testing.Archives.zip;
import static dev.kmpscan.testing.Bytes.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.testing.Archives.Item;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Packer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NestingTest {
  @ParameterizedTest
  @EnumSource(Packer.class)
  void aMemberHasItsOwnCompression(Packer packer) {
    String name = packer.fileName;
    byte[] stored =
        zip(
            item(name, packer.pack("one")),
            item("t/" + name, packer.pack(tar(item("b", "two")))),
            item(name + ".gz", Packer.GZIP.pack(packer.pack("three"))));
    assertThat(Walked.of(stored).clean())
        .containsExactly(name + "=one", "t/" + name + "!/b=two", name + ".gz=three");
  }

  @Test
  void archivesNestFiveDeep() {
    byte[] stored = Bytes.gzip("text");
    for (int depth = 1; depth <= 5; depth++) {
      Item inner = item("" + depth, stored);
      stored = depth % 2 == 0 ? zip(inner) : Packer.ZSTD.pack(tar(inner));
    }
    assertThat(Walked.of(stored).clean()).containsExactly("5!/4!/3!/2!/1=text");
    Walked deeper = Walked.of(zip(item("6", stored), item("next", "x")));
    assertThat(deeper.members()).containsExactly("next=x");
    assertThat(deeper.faults())
        .containsExactly("6!/5!/4!/3!/2: archives are nested more than 5 deep, which is the limit");
  }

  @Test
  void compressionsNestFiveDeep() {
    byte[] stored = utf8("text");
    for (Packer packer : List.of(Packer.GZIP, Packer.XZ, Packer.GZIP, Packer.BZIP2, Packer.ZSTD)) {
      stored = packer.pack(stored);
    }
    assertThat(Walked.of(stored).clean()).containsExactly("=text");
    assertThat(Walked.of(Packer.GZIP.pack(stored)).faults())
        .containsExactly(": it is compressed more than 5 times, which is the limit");
  }

  @Test
  void aZipTooLargeForMemoryIsReadFromAStream() {
    byte[] large = storedZip(item("a", "x".repeat(5 << 20)), item("b", "two"));
    assertThat(Walked.of(Packer.LZ4.pack(tar(item("z", large), item("c", "three")))).clean())
        .hasSize(3)
        .endsWith("z!/b=two", "c=three");
  }

  @Test
  void damageInsideLosesOnlyWhatItHolds() {
    byte[] cut = Arrays.copyOf(Bytes.gzip("one"), 16);
    byte[] inner = Arrays.copyOf(tar(item("b", "two")), 514);
    Walked walked = Walked.of(tar(item("a.gz", cut), item("t", inner), item("c", "three")));
    assertThat(walked.members()).containsExactly("a.gz=one", "t!/b=tw", "c=three");
    assertThat(walked.faults())
        .containsExactly("a.gz: bad gzip data: it is cut short", "t!/b: the tar is cut short");
  }

  @Test
  void aCutOutsideIsOneFaultThatNamesTheMember() {
    byte[] noise = Bytes.random(new Random(1), 400_000, 2);
    byte[] stored = Packer.GZIP.pack(tar(item("t", tar(item("a", "one"), item("b", noise)))));
    assertThat(Walked.of(Arrays.copyOf(stored, stored.length / 2)).faults())
        .containsExactly("t!/b: bad gzip data: it is cut short");
  }

  @Test
  void membersHaveALimit() {
    Item[] items = {item("a", "1"), item("b", "2"), item("c", "3")};
    for (byte[] stored : List.of(tar(items), zip(items))) {
      assertThat(Walked.of(stored, 50, new Limits(3, 0)).clean()).hasSize(3);
      assertThat(Walked.of(stored, 50, new Limits(2, 0)).faults())
          .containsExactly(": it has more than 2 members, which is the limit");
    }
  }

  @Test
  void oneLayerOverZerosNeedsNoAllowance() {
    byte[] zeros = tar(item("zeros", new byte[30 << 20]));
    assertThat(Walked.of(Packer.ZSTD.pack(zeros), 1 << 20, new Limits(9, 0)).clean()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1 << 20})
  void aBombIsRefusedAndWhatFollowsIsRead(int leafBytes) {
    byte[] bomb = new byte[leafBytes];
    for (int depth = 0; depth < 4; depth++) {
      bomb = Packer.ZSTD.pack(tar(Collections.nCopies(30, item("m", bomb)).toArray(Item[]::new)));
    }
    Walked walked = Walked.of(zip(item("bomb", bomb), item("last", "x")));
    assertThat(walked.members()).endsWith("last=x");
    assertThat(walked.faults())
        .singleElement()
        .asString()
        .startsWith("bomb!/m")
        .endsWith("the archive expands to over 50,000 times its size, which is the limit");
  }
}
