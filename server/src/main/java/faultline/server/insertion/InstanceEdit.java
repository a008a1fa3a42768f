package faultline.server.insertion;

import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.SourceText;
import faultline.grammar.verilog.Identifiers;
import faultline.server.edits.Edit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The changes to the text of one instance, or of one array of them, in one copy of a module. */
final class InstanceEdit {
    private final ModuleCopy module;
    private final InstanceText text;
    private final List<Instance> members;
    private final Map<String, Map<Instance, String>> connections = new LinkedHashMap<>();
    private Map<String, String> pinNames = Map.of();
    private @Nullable String type;
    private int portCount;

    /** The members of an array are from the left. */
    InstanceEdit(ModuleCopy module, List<Instance> members) {
        this.module = module;
        this.members = members;
        text = members.get(0).text();
    }

    List<Instance> members() {
        return members;
    }

    /** Pins are still asked for by their old names. */
    void retype(String newType, Map<String, String> newPinNames) {
        type = newType;
        pinNames = newPinNames;
    }

    /** For an instance of a module, whose new ports follow so many old ones. */
    void setPortCount(int count) {
        portCount = count;
    }

    boolean isByPosition() {
        return !text.pins().isEmpty() && text.pins().get(0).name().isEmpty();
    }

    void connect(Instance member, String pin, String net) {
        connections.computeIfAbsent(pin, key -> new IdentityHashMap<>()).put(member, net);
    }

    /** What is on a member's pin now. */
    Optional<String> net(Instance member, String pin) {
        String changed = connections.getOrDefault(pin, Map.of()).get(member);
        String signal = member.nets().get(pin);
        if (changed != null || signal == null) {
            return Optional.ofNullable(changed);
        }
        return Optional.of(written(pin)
                .filter(connection -> members.size() == 1)
                .map(connection -> module.operand(connection.net()))
                .orElseGet(() -> module.localName(signal, text.span())));
    }

    private Optional<InstanceText.Pin> written(String pin) {
        String signal = members.get(0).nets().get(pin);
        return text.pins().stream()
                .filter(connection -> isByPosition()
                        ? signal != null && module.means(connection.net(), signal)
                        : connection.name().equals(pin))
                .findFirst();
    }

    String type() {
        return Identifiers.spell(Objects.requireNonNullElse(type, text.type().text()));
    }

    boolean isRetyped() {
        return type != null && !type.equals(text.type().text());
    }

    /** All but the change of type, which is a matter of the whole statement. */
    List<Edit> pinEdits() {
        List<Edit> edits = new ArrayList<>();
        List<String> added = new ArrayList<>();
        Set<String> changed = new LinkedHashSet<>(connections.keySet());
        pinNames.forEach(
                (old, fresh) -> written(old).filter(pin -> !old.equals(fresh)).ifPresent(pin -> changed.add(old)));
        for (String pin : changed) {
            String nets = members.size() == 1
                    ? net(members.get(0), pin).orElse("")
                    : members.stream()
                            .map(member -> net(member, pin).orElse("1'b0"))
                            .collect(Collectors.joining(", ", "{", "}"));
            String connection =
                    isByPosition() ? nets : "." + Identifiers.spell(pinNames.getOrDefault(pin, pin)) + "(" + nets + ")";
            written(pin)
                    .ifPresentOrElse(old -> edits.add(new Edit(old.span(), connection)), () -> added.add(connection));
        }
        if (added.isEmpty()) {
            return edits;
        } else if (isByPosition() && members.get(0).cell() != null) {
            throw new InputException(
                    text.span(),
                    "scan",
                    "connect the pins of " + Phrases.quote(text.name().text())
                            + " by name, so that scan can be wired in");
        } else if (isByPosition()) {
            added.addAll(
                    0, Collections.nCopies(Math.max(0, portCount - text.pins().size()), ""));
        }
        SourceText source = text.span().source();
        edits.add(
                text.pins().isEmpty()
                        ? Edit.insert(source, text.span().end() - 1, String.join(", ", added))
                        : ListLayout.appended(
                                text.pins().get(text.pins().size() - 1).span(), added));
        return edits;
    }
}
