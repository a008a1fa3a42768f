package faultline.server.jobs.signoff;

import faultline.grammar.netlist.Hardware;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.Netlist;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The sums of a sign-off report: by module, by pattern, and by the cause of what is untested. */
public final class SignoffFigures {
    private static final int PINS_KEPT = 100;

    private final PinTally total = new PinTally();
    private final Map<String, ModuleShare> modules = new TreeMap<>();
    private final Map<String, Cause> causes = new LinkedHashMap<>();
    private final Signoff signoff;
    private final int[] firstDetections;

    /** A copy of a module, with all that is inside it. The top module's path is empty. */
    public record ModuleShare(String path, String type, int depth, PinTally tally) {}

    /** The faults that are untested for one reason, and the first of them by name. */
    public record Cause(PinClass kind, String reason, PinTally tally, List<String> examples) {}

    public SignoffFigures(Signoff signoff) {
        this.signoff = signoff;
        Netlist netlist = signoff.netlist();
        firstDetections = new int[signoff.patterns().size()];
        modules.put(
                "", new ModuleShare("", netlist.hardware().map(Hardware::top).orElse(""), 0, total));
        IdentityHashMap<Instance, PinTally> tallies = new IdentityHashMap<>();
        signoff.forEach(fault -> {
            total.add(fault.kind());
            for (Instance module = fault.pin().module(); module != null; module = module.parent()) {
                tallies.computeIfAbsent(module, this::addModule).add(fault.kind());
            }
            if (fault.pattern() >= 0) {
                firstDetections[fault.pattern()]++;
            } else if (!fault.kind().isDetected()) {
                Cause cause = causes.computeIfAbsent(
                        fault.kind() + fault.reason(),
                        key -> new Cause(fault.kind(), fault.reason(), new PinTally(), new ArrayList<>()));
                cause.tally.add(fault.kind());
                if (cause.examples.size() < PINS_KEPT) {
                    cause.examples.add(
                            fault.pin().name(netlist) + " " + fault.defect().phrase());
                }
            }
        });
    }

    private PinTally addModule(Instance module) {
        ModuleShare share = new ModuleShare(
                module.fullName(), module.text().type().text(), module.path().size(), new PinTally());
        // A blank sorts before any letter of a name, so that a module's parts follow it.
        modules.put(module.path().stream().map(Object::toString).collect(Collectors.joining(" ")), share);
        return share.tally;
    }

    public PinTally total() {
        return total;
    }

    /** Each before its parts. */
    public List<ModuleShare> modules() {
        return List.copyOf(modules.values());
    }

    /** The largest first. */
    public List<Cause> causes() {
        return causes.values().stream()
                .sorted(Comparator.comparingInt(cause -> -cause.tally.faults()))
                .toList();
    }

    /** How many faults are detected by the chain test alone, and after each pattern. */
    public int[] curve() {
        int[] detected = new int[firstDetections.length + 1];
        detected[0] = total.count(PinClass.IMPLIED);
        for (int pattern = 0; pattern < firstDetections.length; pattern++) {
            detected[pattern + 1] = detected[pattern] + firstDetections[pattern];
        }
        return detected;
    }

    public Signoff signoff() {
        return signoff;
    }
}
