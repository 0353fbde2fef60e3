package dev.kmpscan.together;

import dev.kmpscan.testing.Archives;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.Packer;
import dev.kmpscan.testing.Splittable;
import dev.kmpscan.together.StoredFile.Content;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Draws files: their encodings, compression and archives, and how they change between runs. */
final class Corpus {
  /** What becomes of a file between two runs. */
  enum Change {
    NONE,
    GROWTH,
    REPLACEMENT
  }

  /** After what a file of records ends while it is being written. */
  enum End {
    ANYWHERE,
    LINE,
    HEADER
  }

  private record Compression(String suffix, UnaryOperator<byte[]> pack) {}

  /** A file, and the bytes that it has yet to gain. */
  private record Growing(StoredFile file, Compression compression, byte[] whole) {}

  private final Dice dice;
  private final Search search;
  private final Texts texts;
  private final List<Growing> files = new ArrayList<>();

  /** If {@code grows}, files hold only a part of their content at first. */
  Corpus(Dice dice, Search search, Texts texts, boolean grows) {
    this.dice = dice;
    this.search = search;
    this.texts = texts;
    for (int left = dice.pick("files", 1, 1, 2, 2, 3); left > 0; left--) {
      files.add(file("f" + 2 * left, compression(), grows));
    }
  }

  List<StoredFile> files() {
    return files.stream().map(Growing::file).toList();
  }

  /** A file that does not change stays the same object. */
  void change(boolean renames) {
    files.replaceAll(
        old ->
            switch (dice.oneIn(2) ? Change.GROWTH : dice.pick("change", Change.values())) {
              case NONE -> old;
              case GROWTH -> canGrow(old.file()) ? grown(old) : replaced(old);
              case REPLACEMENT -> replaced(old);
            });
    if (renames) {
      files.replaceAll(
          old -> old.file().isArchive() || !dice.chance("rename", 60) ? old : rotated(old));
    }
    if (dice.chance("new file", 25)) {
      files.add(file("f" + (2 * dice.below(4) + 1) + files.size(), compression(), true));
    }
  }

  /** The file gets another name, and is perhaps compressed. */
  private Growing rotated(Growing old) {
    boolean compresses =
        Arrays.equals(old.file().bytes(), old.file().contents().get(0).bytes())
            && dice.chance("compress after renaming", 50);
    StoredFile file =
        new StoredFile("r" + old.file().name(), old.file().bytes(), old.file().contents());
    Compression compression =
        compresses ? new Compression(".gz", Packer.GZIP::pack) : old.compression();
    return new Growing(compresses ? compressed(file, compression) : file, compression, old.whole());
  }

  private boolean canGrow(StoredFile file) {
    return !file.isArchive() && search.records.resume();
  }

  private Growing replaced(Growing old) {
    String name = old.file().name();
    String stem = name.substring(0, name.length() - old.compression().suffix().length());
    return file(stem, old.compression(), true);
  }

  /** A compressed file gains a member. */
  private Growing grown(Growing old) {
    int from = old.file().contents().get(0).bytes().length;
    if (from == old.whole().length) {
      return old;
    }
    int to = dice.oneIn(2) ? old.whole().length : cut(old.whole(), from + 1);
    byte[] more = old.compression().pack().apply(Arrays.copyOfRange(old.whole(), from, to));
    List<Content> contents = List.of(new Content("", Arrays.copyOf(old.whole(), to)));
    StoredFile file =
        new StoredFile(old.file().name(), Bytes.join(old.file().bytes(), more), contents);
    return new Growing(file, old.compression(), old.whole());
  }

  private Growing file(String stem, Compression compression, boolean grows) {
    boolean isArchive = search.archives && dice.chance("is an archive", 70);
    byte[] whole = isArchive ? new byte[0] : content();
    byte[] first = grows && search.records.resume() ? Arrays.copyOf(whole, cut(whole, 0)) : whole;
    StoredFile file = isArchive ? archive(stem, 2) : single(stem, first);
    return new Growing(compressed(file, compression), compression, whole);
  }

  /**
   * Where a writer may have stopped. Bytes end anywhere, and records between two characters. JSON
   * Lines keep their first record, because a field that no record has is an error.
   */
  private int cut(byte[] whole, int least) {
    if (search.records == Records.NONE || least >= whole.length) {
      return dice.between(least, whole.length);
    }
    List<Letter> letters = Letter.decode(whole, search.encoding);
    End end = dice.pick("end of what is written", End.ANYWHERE, End.ANYWHERE, End.LINE, End.HEADER);
    List<Integer> cuts = new ArrayList<>();
    int line = 0;
    for (int i = 0; i < letters.size(); i++) {
      boolean endsLine = letters.get(i).codePoint() == '\n';
      boolean fits =
          switch (end) {
            case ANYWHERE -> endsLine || line > 0 || search.records != Records.JSONL;
            case LINE -> endsLine;
            case HEADER -> endsLine && ">@".indexOf(letters.get(line).codePoint()) >= 0;
          };
      if (fits && letters.get(i).end() >= least) {
        cuts.add(letters.get(i).end());
      }
      line = endsLine ? i + 1 : line;
    }
    return cuts.isEmpty() ? whole.length : dice.any(cuts);
  }

  private byte[] content() {
    String text =
        new Layouts(dice, texts, search.recordPath && search.records != Records.PARQUET)
            .text(search.records);
    if (search.records == Records.PARQUET) {
      return Bytes.utf8(text);
    }
    Charset charset = search.encoding;
    if (dice.chance("byte order mark", 25)) {
      charset =
          Charset.forName(
              dice.pick("mark", "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"));
      text = "\ufeff" + text;
    }
    byte[] bytes = text.getBytes(charset);
    if (search.records != Records.NONE) {
      return bytes;
    }
    boolean isUtf8 = charset.equals(StandardCharsets.UTF_8);
    if (isUtf8 && bytes.length > 4 && dice.chance("invalid byte", 15)) {
      bytes[dice.between(4, bytes.length - 1)] = (byte) 0xff;
    }
    if (isUtf8 && dice.chance("wide text", search.wide ? 80 : 5)) {
      byte[] wide = texts.value(12).getBytes(StandardCharsets.UTF_16LE);
      return Bytes.join(bytes, wide, Bytes.utf8(texts.value(3)));
    }
    return bytes;
  }

  private StoredFile single(String name, byte[] content) {
    byte[] stored =
        search.records == Records.PARQUET
            ? ParquetFiles.write(content, dice.between(1, 3), dice.oneIn(2))
            : content;
    return new StoredFile(name, stored, List.of(new Content("", content)));
  }

  private StoredFile archive(String name, int levels) {
    List<Archives.Item> items = new ArrayList<>();
    List<Content> contents = new ArrayList<>();
    for (int left = dice.between(1, 3); left > 0; left--) {
      String stem = dice.any(List.of("m", "d/é")) + left;
      boolean isNested = levels > 0 && dice.chance("nested archive", 15);
      StoredFile member =
          compressed(isNested ? archive(stem, levels - 1) : single(stem, content()), compression());
      items.add(Archives.item(member.name(), member.bytes()));
      for (Content inner : member.contents()) {
        String path = member.name() + (isNested ? "!/" + inner.member() : "");
        contents.add(new Content(path, inner.bytes()));
      }
    }
    Archives.Item[] members = items.toArray(Archives.Item[]::new);
    byte[] bytes =
        switch (dice.pick("archive", "tar", "zip", "stored zip")) {
          case "tar" -> Archives.tar(members);
          case "zip" -> Archives.zip(members);
          default -> Archives.storedZip(members);
        };
    return new StoredFile(name, bytes, contents);
  }

  private static StoredFile compressed(StoredFile file, Compression compression) {
    return new StoredFile(
        file.name() + compression.suffix(),
        compression.pack().apply(file.bytes()),
        file.contents());
  }

  private Compression compression() {
    switch (dice.pick("compression", "none", "none", "none", "one member", "many", "many")) {
      case "none":
        return new Compression("", bytes -> bytes);
      case "one member":
        Packer packer = dice.pick("codec", Packer.values());
        return new Compression(packer.fileName.substring(1), packer::pack);
      default:
        Splittable writer = dice.pick("codec of many members", Splittable.values());
        int pieces = dice.between(2, 5);
        return new Compression(
            writer.fileName.substring(1), bytes -> writer.pack(bytes, bytes.length / pieces + 1));
    }
  }
}
