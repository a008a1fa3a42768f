package faultline.server.editor.snapshot;

import java.util.List;
import java.util.Optional;

/**
 * What the user chose to look at. Hovers, hints and the schematic all show this. It is kept as text, since any of it may be
 * gone after an edit.
 */
public record Focus(Stimulated by, Marks marks) {
    public static final Focus NONE = new Focus(Stimulated.BY_DEFAULT, Marks.NONE);

    /**
     * The vector.
     *
     * @param name a test's {@linkplain Analysis#idOf id}, or what to call the bits
     * @param bits for a vector that is not among the tests
     * @param isChosen by the user, rather than picked to show the marks
     */
    public record Stimulated(String name, Optional<String> bits, boolean isChosen) {
        public static final Stimulated BY_DEFAULT = new Stimulated("", Optional.empty(), false);
    }

    /**
     * A fault or two to compare, or a part whose suspects are marked.
     *
     * @param areFromCursor whether they only came with a line that the cursor was on
     */
    public record Marks(List<String> faults, Optional<String> part, boolean areFromCursor) {
        public static final Marks NONE = new Marks(List.of(), Optional.empty(), false);
    }

    public Optional<String> fault() {
        return marks.faults.stream().findFirst();
    }

    public Focus withTest(Optional<String> id) {
        return new Focus(
                id.map(name -> new Stimulated(name, Optional.empty(), true)).orElse(Stimulated.BY_DEFAULT), marks);
    }

    public Focus withFault(Optional<String> spelling) {
        return new Focus(by, new Marks(spelling.stream().toList(), Optional.empty(), false));
    }
}
