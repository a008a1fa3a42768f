package faultline.server.editor.completion;

import faultline.grammar.annotation.AnnotationReader;
import faultline.grammar.netlist.GateType;
import faultline.grammar.text.Characters;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Shows the pins of the gate, or the form of the annotation, that is being written. */
public final class Signatures {
    private Signatures() {}

    /** Each parameter is a stretch of the label. {@code active} is an index into them, if there are any. */
    public record Signature(String label, String meaning, List<Span> parameters, int active) {}

    public static Optional<Signature> at(Snapshot snapshot, int offset) {
        Cursor cursor = Cursor.at(snapshot.source(), offset);
        if (cursor instanceof Cursor.AtPin at) {
            boolean lowFirst = snapshot.netlist().isMuxLowFirst();
            return GateType.spelled(at.callee()).map(type -> gate(at, type, lowFirst));
        }
        return cursor instanceof Cursor.InAnnotation in ? annotation(in.typed().strip()) : Optional.empty();
    }

    private static Signature gate(Cursor.AtPin at, GateType type, boolean muxLowFirst) {
        List<String> pins = Vocabulary.pins(type, muxLowFirst);
        String head = at.callee().toUpperCase(Locale.ROOT) + (type == GateType.LUT ? " 0xTABLE (" : "(");
        SourceText label = new SourceText("signature", head + String.join(", ", pins) + ")");
        List<Span> parameters = new ArrayList<>();
        int start = head.length();
        for (String pin : pins) {
            parameters.add(label.span(start, start + pin.length()));
            start += pin.length() + ", ".length();
        }
        int active = Math.max(0, Math.min(at.pin(), pins.size() - 1));
        return new Signature(label.text(), Vocabulary.meaning(type, muxLowFirst), parameters, active);
    }

    private static Optional<Signature> annotation(String typed) {
        String word = typed.substring(0, Characters.skipName(typed, 0, typed.length()))
                .toLowerCase(Locale.ROOT);
        return Optional.ofNullable(AnnotationReader.FORMS.get(word))
                .map(form -> new Signature(form, Vocabulary.meaning(word), List.of(), 0));
    }
}
