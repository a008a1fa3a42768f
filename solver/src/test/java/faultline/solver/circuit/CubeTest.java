package faultline.solver.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CubeTest {
    @Property(tries = 200, seed = "1")
    void textOfAnyLengthGivesItsBits(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] bits = random.ints(random.nextInt(200), 0, 21)
                .map(n -> n == 20 ? Cube.X : n % 2)
                .toArray();
        String text = Arrays.stream(bits)
                .mapToObj(bit -> "01X".substring(bit, bit + 1))
                .collect(Collectors.joining());

        assertThat(Cube.parse(text))
                .isEqualTo(Cube.of(bits.length, bit -> bits[bit]))
                .hasToString(text);
    }
}
