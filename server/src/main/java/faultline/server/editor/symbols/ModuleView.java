package faultline.server.editor.symbols;

import com.google.common.base.CharMatcher;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.InstanceText;
import faultline.grammar.netlist.ModuleText;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Span;
import faultline.server.editor.snapshot.Snapshot;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A module's text, as one of its copies in the design.
 *
 * @param copies empty for the top module, and for one that the design does not use
 * @param shown the copy that the text is taken to mean
 */
public record ModuleView(Netlist netlist, ModuleText module, List<Instance> copies, Optional<Instance> shown) {

    /** The modules that the range touches. */
    public static List<ModuleView> in(Snapshot snapshot, Span range) {
        Netlist netlist = snapshot.netlist();
        List<ModuleText> modules = netlist.hardware().stream()
                .flatMap(hardware -> hardware.written().modules().stream())
                .filter(module -> module.header().start() <= range.end()
                        && range.start() <= module.end().end())
                .toList();
        Map<String, List<Instance>> copies = modules.isEmpty()
                ? Map.of()
                : copies(netlist)
                        .collect(
                                Collectors.groupingBy(copy -> copy.text().type().text()));
        return modules.stream()
                .map(module -> {
                    List<Instance> own = copies.getOrDefault(module.name().text(), List.of());
                    Optional<String> chosen =
                            snapshot.cache().chosenInstance(module.name().text());
                    return new ModuleView(
                            netlist,
                            module,
                            own,
                            own.stream()
                                    .filter(copy -> chosen.equals(Optional.of(copy.fullName())))
                                    .findFirst()
                                    .or(() -> own.stream().findFirst()));
                })
                .toList();
    }

    /** Every copy of any module. */
    public static Stream<Instance> copies(Netlist netlist) {
        List<ModuleText> modules =
                netlist.hardware().map(hardware -> hardware.written().modules()).orElse(List.of());
        Set<String> names = modules.stream().map(module -> module.name().text()).collect(Collectors.toSet());
        return netlist.hardware().stream()
                .flatMap(hardware -> hardware.written().instances().stream())
                .filter(instance -> instance.cell() == null
                        && names.contains(instance.text().type().text()));
    }

    public boolean isInDesign() {
        return shown.isPresent()
                || netlist.moduleName().equals(Optional.of(module.name().text()));
    }

    /** Empty for the top module. */
    public String path() {
        return shown.map(Instance::fullName).orElse("");
    }

    /** What the flat netlist calls a net that is written so here. */
    public String flatName(String written) {
        return shown.map(copy -> copy.fullName() + "/").orElse("")
                + CharMatcher.whitespace().removeFrom(written.startsWith("\\") ? written.substring(1) : written);
    }

    public int signal(String written) {
        return isInDesign() ? netlist.signal(flatName(written)) : Netlist.NO_SIGNAL;
    }

    /** What an instance's text stands for in this copy. Of an array, it is the first. */
    public Optional<Instance> instance(InstanceText text) {
        return netlist.hardware().orElseThrow().written().instances().stream()
                .filter(instance ->
                        instance.text().span().start() == text.span().start()
                                && instance.text().name().equals(text.name())
                                && shown.equals(Optional.ofNullable(instance.parent())))
                .findFirst();
    }

    public List<InstanceText> instancesIn(Span range) {
        return module.instances().stream()
                .filter(text -> text.span().start() <= range.end()
                        && range.start() <= text.span().end())
                .toList();
    }
}
