package faultline.server.editor.snapshot;

import java.util.Optional;

/** What the user chose to look at: a test by name, and a fault as the language spells it. Either may be stale. */
public record Focus(Optional<String> test, Optional<String> fault) {
    public static final Focus NONE = new Focus(Optional.empty(), Optional.empty());

    public Focus withTest(Optional<String> name) {
        return new Focus(name, fault);
    }

    public Focus withFault(Optional<String> spelling) {
        return new Focus(test, spelling);
    }
}
