package dev.kmpscan.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kmpscan.bytes.ByteStrings;
import dev.kmpscan.indicator.AddressFamily;
import dev.kmpscan.indicator.AddressRange;
import dev.kmpscan.indicator.AddressTable;
import dev.kmpscan.indicator.Indicator;
import dev.kmpscan.indicator.Indicator.Kind;
import dev.kmpscan.options.Options;
import dev.kmpscan.options.ScanOptions;
import dev.kmpscan.text.CaseFolding;
import dev.kmpscan.text.Encoding;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The patterns of {@code --indicators}, compiled: each one's kind, and the tables of addresses. */
public final class IndicatorKeys implements Serializable {
  private static final long serialVersionUID = 1;

  private final Patterns patterns;
  private final Options options;
  private final Kind[] kinds;
  private final EnumMap<AddressFamily, AddressTable> tables = new EnumMap<>(AddressFamily.class);

  /** The keys of pattern {@code p} are {@code keys[firstKeys[p], firstKeys[p + 1])}. */
  private final ByteStrings keys;

  private final int[] firstKeys;

  public IndicatorKeys(Patterns patterns, Options options) {
    this.patterns = patterns;
    this.options = options;
    kinds = new Kind[patterns.size()];
    firstKeys = new int[patterns.size() + 1];
    ByteStrings.Builder folded = new ByteStrings.Builder();
    Map<AddressFamily, List<AddressTable.Entry>> ranges = new EnumMap<>(AddressFamily.class);
    for (int pattern = 0; pattern < kinds.length; pattern++) {
      kinds[pattern] = Kind.TEXT;
      if (!patterns.isRaw(pattern)) {
        Indicator indicator = Indicator.of(patterns.text(pattern));
        kinds[pattern] = indicator.kind();
        foldedKeys(indicator).forEach(folded::add);
        AddressRange range = indicator.addresses();
        if (range != null) {
          AddressFamily family = range.first().isIpv6() ? AddressFamily.IPV6 : AddressFamily.IPV4;
          ranges
              .computeIfAbsent(family, unused -> new ArrayList<>())
              .add(new AddressTable.Entry(range, pattern));
        }
      }
      firstKeys[pattern + 1] = folded.size();
    }
    keys = folded.build();
    ranges.forEach((family, entries) -> tables.put(family, new AddressTable(entries)));
  }

  public Kind kindOf(int pattern) {
    return kinds[pattern];
  }

  /** A table for each family that the list has addresses of. */
  public Map<AddressFamily, AddressTable> tables() {
    return Collections.unmodifiableMap(tables);
  }

  /** The keys in case-folded UTF-8. Addresses have none. */
  public List<byte[]> keysOf(int pattern) {
    return IntStream.range(firstKeys[pattern], firstKeys[pattern + 1]).mapToObj(keys::get).toList();
  }

  /** The bytes that a match of this URL may end in. With {@code -i}, any will do. */
  public List<byte[]> pathsOf(int url, Encoding encoding) {
    String path =
        options.get(ScanOptions.IGNORE_CASE) ? "" : Indicator.of(patterns.text(url)).path();
    return Spellings.forms(path, options).flatMap(form -> encoding.encode(form).stream()).toList();
  }

  /** Text that is like the pattern's matches, for the checks of what may hide those. */
  public String likeMatch(int pattern) {
    String text = patterns.text(pattern);
    return kinds[pattern] == Kind.ADDRESSES ? StringUtils.substringBefore(text, '/') : text;
  }

  private Stream<byte[]> foldedKeys(Indicator indicator) {
    return indicator
        .keys()
        .flatMap(key -> Spellings.forms(key, options))
        .map(CaseFolding::fold)
        .distinct()
        .map(key -> key.getBytes(UTF_8));
  }
}
