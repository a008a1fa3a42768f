package faultline.server.design.sequence;

import faultline.grammar.text.TextStream;
import faultline.grammar.waveform.VcdReader;
import org.jspecify.annotations.Nullable;

/**
 * A file of cycles or a waveform, and how to read it.
 *
 * @param first the value of every flip-flop and latch at the start: 0, 1 or X
 * @param scope the design's instance in a waveform, if the file is not to decide
 */
public record SequenceFile(
        TextStream.Source source, char first, @Nullable String scope) {
    public boolean isWaveform() {
        return VcdReader.holds(source);
    }
}
