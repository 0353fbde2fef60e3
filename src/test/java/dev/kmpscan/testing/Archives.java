package dev.kmpscan.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Archives as libraries write them. */
public final class Archives {
  /** A member. */
  public record Item(String name, byte[] content) {}

  private Archives() {}

  public static Item item(String name, byte[] content) {
    return new Item(name, content);
  }

  public static Item item(String name, String text) {
    return new Item(name, Bytes.utf8(text));
  }

  /** In pax format, with nothing after its two end blocks. */
  public static byte[] tar(Item... items) {
    return tar("UTF-8", TarArchiveOutputStream.LONGFILE_POSIX, items);
  }

  public static byte[] tar(String charset, int longNames, Item... items) {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(stored, charset)) {
      out.setLongFileMode(longNames);
      for (Item item : items) {
        TarArchiveEntry entry = new TarArchiveEntry(item.name(), true);
        entry.setSize(item.content().length);
        entry.setModTime(0);
        out.putArchiveEntry(entry);
        out.write(item.content());
        out.closeArchiveEntry();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return stored.toByteArray();
  }

  /** Deflated, with each member's sizes after it. */
  public static byte[] zip(Item... items) {
    return zip(ZipEntry.DEFLATED, StandardCharsets.UTF_8, items);
  }

  public static byte[] storedZip(Item... items) {
    return zip(ZipEntry.STORED, StandardCharsets.UTF_8, items);
  }

  public static byte[] zip(int method, Charset names, Item... items) {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(stored, names)) {
      for (Item item : items) {
        ZipEntry entry = new ZipEntry(item.name());
        entry.setMethod(method);
        entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
        if (method == ZipEntry.STORED) {
          CRC32 crc = new CRC32();
          crc.update(item.content());
          entry.setCrc(crc.getValue());
          entry.setSize(item.content().length);
        }
        out.putNextEntry(entry);
        out.write(item.content());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return stored.toByteArray();
  }

  /** Gives the tar header at this offset the checksum that fits it. */
  public static byte[] seal(byte[] tar, int header) {
    Arrays.fill(tar, header + 148, header + 156, (byte) ' ');
    int sum = IntStream.range(header, header + 512).map(at -> tar[at] & 0xff).sum();
    System.arraycopy(Bytes.utf8("%06o\0".formatted(sum)), 0, tar, header + 148, 7);
    return tar;
  }
}
