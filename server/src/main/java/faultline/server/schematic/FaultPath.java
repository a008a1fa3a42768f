package faultline.server.schematic;

import faultline.grammar.netlist.Load;
import faultline.grammar.netlist.Netlist;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a fault's effect goes under the overlay's vector. */
final class FaultPath {
    private final Netlist netlist;
    private final NetlistCones cones;
    private final Overlay overlay;
    private final Overlay.Injected fault;
    private final Map<Integer, Integer> cameFrom = new HashMap<>();
    private final List<Integer> touched;

    FaultPath(Netlist netlist, Overlay overlay, Overlay.Injected fault) {
        this.netlist = netlist;
        this.cones = new NetlistCones(netlist);
        this.overlay = overlay;
        this.fault = fault;
        List<Integer> roots = fault.sites().stream().map(s -> s.site().signal()).toList();
        roots.forEach(root -> cameFrom.put(root, root));
        touched = NetlistCones.walk(roots, this::follow);
    }

    /** The signals that the effect changes and the gates that block it, nearest to the site first. */
    List<Integer> touched() {
        return touched;
    }

    /** Those of them whose loads the effect reaches. */
    List<Integer> spreading() {
        return touched.stream()
                .filter(signal -> changedLoads(signal).findAny().isPresent())
                .toList();
    }

    /** The signals on a shortest way from a site to a failing response bit; none if the effect reaches none. */
    List<Integer> shortestToResponse() {
        Deque<Integer> path = new ArrayDeque<>();
        touched.stream()
                .filter(signal -> changedLoads(signal).anyMatch(cones::isObserved))
                .findFirst()
                .ifPresent(path::push);
        while (!path.isEmpty() && !path.getFirst().equals(cameFrom.get(path.getFirst()))) {
            path.push(Objects.requireNonNull(cameFrom.get(path.getFirst())));
        }
        return List.copyOf(path);
    }

    private IntStream follow(int signal) {
        int[] gates = changedLoads(signal)
                .filter(load -> !cones.isObserved(load))
                .mapToInt(load -> ((Load.Pin) load).gate())
                .toArray();
        for (int gate : gates) {
            cameFrom.putIfAbsent(gate, signal);
        }
        return Arrays.stream(gates);
    }

    private Stream<Load> changedLoads(int signal) {
        return cones.loads(signal).stream().filter(load -> overlay.changes(fault, netlist.siteFeeding(load)));
    }
}
