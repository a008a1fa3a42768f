package faultline.server.editor.snapshot;

import java.util.Objects;

/** An action that cannot be done. The message is complete and meant for the user. */
public final class Refusal extends RuntimeException {
    public Refusal(String message) {
        super(message, null, false, false);
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }
}
