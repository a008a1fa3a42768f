package faultline.server.design.lowering;

import faultline.solver.circuit.Cube;
import java.util.Arrays;

/**
 * The outputs of a rewritten circuit. A bit of the response that may be unknown becomes three. In its own place is whether a
 * fault shows there, which takes two known values that differ. After the response come whether it is certainly 0, and certainly 1.
 */
public final class ResponseBits implements BitCoding {
    private final int width;
    private final int[] railed;

    ResponseBits(int width, int[] mayBeUnknown) {
        this.width = width;
        railed = mayBeUnknown;
    }

    @Override
    public int cubeWidth() {
        return width + 2 * railed.length;
    }

    @Override
    public int place(int cubeBit) {
        return cubeBit < width ? cubeBit : railed[(cubeBit - width) / 2];
    }

    /** Whether the bit only says that a fault shows, and so is not compared with what a part answered. */
    boolean isVerdict(int cubeBit) {
        return Arrays.binarySearch(railed, cubeBit) >= 0;
    }

    @Override
    public Cube parse(String text) {
        if (railed.length == 0) {
            return Cube.parse(text);
        }
        return Cube.of(cubeWidth(), bit -> {
            int value = "01X".indexOf(text.charAt(place(bit)));
            return value == Cube.X || isVerdict(bit)
                    ? Cube.X
                    : bit < width ? value : value == (bit - width) % 2 ? 1 : 0;
        });
    }

    @Override
    public String text(Cube cube) {
        return text(cube, 1);
    }

    /** What a part that answered so proves: a fault may leave a bit unknown, but not certainly the other value. */
    public Cube observed(Cube response) {
        return railed.length == 0
                ? response
                : Cube.of(response.width(), bit -> bit >= width && response.get(bit) == 1 ? Cube.X : response.get(bit));
    }

    /** The text of what {@link #observed} gives. */
    public String observedText(Cube observed) {
        return text(observed, 0);
    }

    private String text(Cube cube, int telling) {
        if (railed.length == 0) {
            return cube.toString();
        }
        char[] text = cube.toString().substring(0, width).toCharArray();
        for (int i = 0; i < railed.length; i++) {
            int one = width + 2 * i + telling;
            int zero = width + 2 * i + 1 - telling;
            text[railed[i]] = cube.get(one) == telling ? '1' : cube.get(zero) == telling ? '0' : 'X';
        }
        return new String(text);
    }
}
