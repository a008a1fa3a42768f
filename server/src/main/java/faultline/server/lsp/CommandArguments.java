package faultline.server.lsp;

import faultline.grammar.text.InputException;
import faultline.server.editor.snapshot.Snapshot;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A command's argument. What is required and missing is an {@link InputException}. */
record CommandArguments(Json json) {
    Optional<String> optional(String key) {
        return json.at(key).string();
    }

    String required(String key) {
        return optional(key).orElseThrow(() -> new InputException("the command needs '" + key + "', a string"));
    }

    Optional<Integer> count(String key, int most) {
        Optional<Double> number =
                json.at(key).number().filter(value -> value >= 1 && value <= most && value == Math.rint(value));
        if (number.isEmpty() && json.at(key).isPresent()) {
            throw new InputException("'" + key + "' must be a whole number from 1 to " + most);
        }
        return number.map(Double::intValue);
    }

    Optional<Boolean> flag(String key) {
        return json.at(key).flag();
    }

    /** A file's URI, or its path from the document. */
    Optional<Path> file(String key, Snapshot snapshot) {
        return optional(key)
                .map(given -> Documents.fileOf(given)
                        .or(() -> snapshot.beside(given))
                        .orElseThrow(() ->
                                new InputException("'" + key + "' must be a file beside a netlist that is saved")));
    }

    List<String> faults() {
        List<String> faults = json.at("faults").strings();
        if (faults.isEmpty()) {
            throw new InputException("the command needs 'faults', a list of strings");
        }
        return faults;
    }
}
