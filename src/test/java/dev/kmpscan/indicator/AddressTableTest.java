package dev.kmpscan.indicator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AddressTableTest {
  @Property(seed = "1", tries = 200)
  void findsEveryRangeThatHoldsAnAddress(@ForAll long seed) {
    Random random = new Random(seed);
    List<AddressTable.Entry> entries = new ArrayList<>();
    for (int pattern = random.nextInt(60); pattern >= 0; pattern--) {
      List<Address> ends = Stream.of(draw(random), draw(random)).sorted().toList();
      entries.add(
          new AddressTable.Entry(
              new AddressRange(ends.get(0), ends.get(random.nextInt(2))), pattern));
    }
    AddressTable table = new AddressTable(entries);
    for (int i = 0; i < 100; i++) {
      Address address = draw(random);
      List<Integer> found = new ArrayList<>();
      table.find(address.high(), address.low(), found::add);
      assertThat(found)
          .containsExactlyInAnyOrderElementsOf(
              entries.stream()
                  .filter(entry -> hex(entry.range().first()).compareTo(hex(address)) <= 0)
                  .filter(entry -> hex(entry.range().last()).compareTo(hex(address)) >= 0)
                  .map(AddressTable.Entry::pattern)
                  .toList());
      assertThat(found.isEmpty() || table.mayHoldGroup((int) (address.high() >>> 48))).isTrue();
    }
  }

  /** Few values occur, so that ends often coincide. They lie on both sides of each sign bit. */
  private static Address draw(Random random) {
    return new Address(
        true,
        (long) random.nextInt(4) << 62 | (long) random.nextInt(3) << 43,
        (long) random.nextInt(4) << 62);
  }

  private static String hex(Address address) {
    return "%016x%016x".formatted(address.high(), address.low());
  }
}
