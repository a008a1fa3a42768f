package faultline.server.design.lowering;

import faultline.grammar.annotation.FaultModel;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.netlist.Site;
import faultline.grammar.netlist.StuckSite;
import faultline.solver.fault.Fault;
import faultline.solver.fault.FaultList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The faults of a rewritten circuit, in the order and with the classes that the plain circuit gives them. */
final class RewrittenFaults {
    private RewrittenFaults() {}

    /** Every fault that can be named. */
    static List<StuckSite> sites(Netlist netlist, TestMode mode) {
        List<StuckSite> sites = new ArrayList<>();
        for (int signal = 0; signal < netlist.signalCount(); signal++) {
            for (int load = -1;
                    !netlist.isInternal(signal)
                            && load < (netlist.loadCount(signal) > 1 ? netlist.loadCount(signal) : 0);
                    load++) {
                Site site = load < 0 ? Site.stem(signal) : new Site(signal, load);
                for (boolean isSlow : kinds(mode)) {
                    sites.add(new StuckSite(site, false, isSlow));
                    sites.add(new StuckSite(site, true, isSlow));
                }
            }
        }
        return sites;
    }

    static List<FaultList.Entry> entries(Lowering plain, TestMode mode, Map<StuckSite, Fault> faults) {
        FaultList list = new FaultList(plain.circuit());
        Map<StuckSite, FaultList.Entry> entries = new LinkedHashMap<>();
        for (boolean isSlow : kinds(mode)) {
            boolean isListed = mode.models().contains(isSlow ? FaultModel.TRANSITION : FaultModel.STUCK_AT);
            FaultList classes = isSlow ? FaultList.throughBuffers(plain.circuit()) : list;
            UnaryOperator<StuckSite> ofKind = site -> new StuckSite(site.site(), site.value(), isSlow);
            for (Fault fault : list.all()) {
                plain.site(fault)
                        .map(ofKind)
                        .ifPresent(site -> entries.put(
                                site,
                                new FaultList.Entry(
                                        Objects.requireNonNull(faults.get(site)),
                                        Objects.requireNonNull(
                                                faults.get(ofKind.apply(plain.site(classes.representative(fault))
                                                        .orElseThrow()))),
                                        isSlow ? Fault.NONE : fault,
                                        isListed)));
            }
        }
        faults.forEach((site, fault) -> entries.computeIfAbsent(
                site, key -> new FaultList.Entry(fault, fault, site.isSlow() ? Fault.NONE : plain.fault(site), false)));
        return List.copyOf(entries.values());
    }

    /** Whether each kind that the circuit has is a slow line. */
    private static List<Boolean> kinds(TestMode mode) {
        return Stream.of(false, true)
                .filter(isSlow -> mode.has(isSlow ? TestMode.Feature.SLOW_LINES : TestMode.Feature.STUCK_LINES))
                .toList();
    }
}
