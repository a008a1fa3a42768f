package faultline.grammar.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TruthTableTest {
    @Property(tries = 200, seed = "1")
    void aCoverHoldsExactlyTheRowsThatAreOne(@ForAll long seed) {
        Random random = new Random(seed);
        int pins = random.nextInt(8);
        TruthTable table = new TruthTable(pins, new BigInteger(1 << pins, random));
        List<String> cover = table.cover();
        for (int row = 0; row < 1 << pins; row++) {
            int bits = row;
            boolean covered = cover.stream()
                    .anyMatch(cube ->
                            IntStream.range(0, pins).noneMatch(pin -> cube.charAt(pin) == '1' - (bits >> pin & 1)));
            assertThat(covered).isEqualTo(table.rows().testBit(row));
        }
    }
}
