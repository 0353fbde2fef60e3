package dev.kmpscan.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kmpscan.indicator.Address;
import dev.kmpscan.indicator.FeedLine;
import dev.kmpscan.indicator.Indicator;
import dev.kmpscan.testing.Bytes;
import dev.kmpscan.testing.OtherAddresses;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Our parser of addresses agrees with another, and any line of a feed is read or refused. */
final class AddressTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    return Stream.of(
            "192.0.2.8",
            "0.10.255.100",
            "2001:db8::1",
            "::",
            "1::",
            "::ffff:192.0.2.8",
            "2001:0DB8:0:0:0:0:0:1",
            "1:2:3:4:5:6:192.0.2.8",
            "1:2:3:4:5:6:7::",
            "::2:3:4:5:6:7:8",
            "192.0.2.0/25 ; x",
            "192.0.2.3 - 192.0.2.9",
            "[::1]:80",
            "0.0.0.0 a.example b.example",
            "a.example|192.0.2.8",
            "http://a.example/b,c")
        .map(Bytes::utf8)
        .toList();
  }

  @Override
  public void check(byte[] input) {
    String text = new String(input, UTF_8);
    assertThat(Address.parse(text).map(AddressTarget::hex))
        .as(text)
        .isEqualTo(OtherAddresses.parse(text).map(HexFormat.of()::formatHex));
    if (!text.isBlank()) {
      for (String pattern : FeedLine.indicators(text.strip())) {
        assertThat(Indicator.of(pattern).keys()).doesNotContain("");
      }
    }
  }

  @Override
  public int rounds() {
    return 30_000;
  }

  private static String hex(Address address) {
    return "%016x%016x"
        .formatted(address.high(), address.low())
        .substring(0, address.isIpv6() ? 32 : 8);
  }
}
