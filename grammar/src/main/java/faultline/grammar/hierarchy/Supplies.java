package faultline.grammar.hierarchy;

import faultline.grammar.cells.SupplyNames;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the supply nets by what they feed. A pin that the library calls power or ground settles it. Where the library
 * does not say, a pin's name does, unless the net is plainly a signal.
 */
final class Supplies {
    private final FlatNets nets;
    private final Map<String, Optional<Boolean>> levelOfName = new HashMap<>();
    private final Map<Need, Span> declared = new LinkedHashMap<>();
    private final Map<Need, Span> suggested = new LinkedHashMap<>();
    private final Map<StrayPin, Supplier<InputException>> strayPins = new LinkedHashMap<>();
    private final Map<Integer, Boolean> levelOfRoot = new HashMap<>();
    private final List<ModuleItem.Tie> ties = new ArrayList<>();

    private record Need(int net, boolean level) {}

    private record StrayPin(String name, int net) {}

    Supplies(FlatNets nets) {
        this.nets = nets;
    }

    /** A pin that no function of its cell reads, with the level that the library gives it. */
    void idlePin(String pin, @Nullable Boolean level, int net, Span span) {
        if (level != null) {
            declared.putIfAbsent(new Need(net, level), span);
        } else {
            levelOfName(pin).ifPresent(named -> suggested.putIfAbsent(new Need(net, named), span));
        }
    }

    /** A pin that its cell does not have in the library. That is right for a well pin alone. */
    void strayPin(String pin, int net, Span span, Supplier<InputException> error) {
        strayPins.putIfAbsent(new StrayPin(pin, net), error);
        if (net != FlatNets.NONE) {
            idlePin(pin, null, net, span);
        }
    }

    /** Decides, once the whole design is connected. */
    void recognise(Subcircuit top, Set<Problem> warnings) {
        declared.forEach((need, span) -> {
            if (!accept(need, span)) {
                warnings.add(Problem.warning(span, "supply", "this net feeds both power and ground pins"));
            }
        });
        Set<Integer> namedAsSupplies = new HashSet<>();
        top.ports().stream()
                .filter(port -> levelOfName(port.name()).isPresent())
                .forEach(port -> port.bus().nets().forEach(net -> namedAsSupplies.add(nets.root(net))));
        suggested.forEach((need, span) -> {
            if (!nets.isRead(need.net) || namedAsSupplies.contains(nets.root(need.net))) {
                accept(need, span);
            }
        });
    }

    /** Tells of the net and the error of each stray pin that is no well pin. */
    void checkStrayPins(BiConsumer<Integer, Problem> refuse) {
        strayPins.forEach((pin, error) -> {
            if (!isSupplyPin(pin.name, pin.net)) {
                refuse.accept(pin.net, error.get().problems().get(0));
            }
        });
    }

    /** Whether a pin is wired to a supply, or has a supply's name and is open or wired to a constant. */
    boolean isSupplyPin(String pin, int net) {
        return (net != FlatNets.NONE && levelOf(net).isPresent())
                || (levelOfName(pin).isPresent() && (net == FlatNets.NONE || nets.isTied(net)));
    }

    Optional<Boolean> levelOf(int net) {
        return Optional.ofNullable(levelOfRoot.get(nets.root(net)));
    }

    /** The constant that logic sees on each supply, by its flat net. */
    List<ModuleItem.Tie> ties() {
        return ties;
    }

    /** Says whether the net has no other level yet. */
    private boolean accept(Need need, Span span) {
        if (nets.isDrivenByLogic(need.net)) {
            return true;
        }
        Boolean earlier = levelOfRoot.putIfAbsent(nets.root(need.net), need.level);
        if (earlier == null) {
            ties.add(new ModuleItem.Tie(need.net, need.level, span));
        }
        return earlier == null || earlier == need.level;
    }

    private Optional<Boolean> levelOfName(String name) {
        return levelOfName.computeIfAbsent(name, SupplyNames::level);
    }
}
