package faultline.grammar.annotation;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of defect that are tested for. */
public enum FaultModel {
    STUCK_AT,
    TRANSITION,
    BRIDGE;

    public static Optional<FaultModel> spelled(String word) {
        return Stream.of(values())
                .filter(model -> model.toString().equalsIgnoreCase(word))
                .findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
