package faultline.grammar.hierarchy;

import faultline.grammar.netlist.Hardware;
import java.util.List;
import java.util.stream.Stream;

/**
 * One copy of a block in the flattened design.
 *
 * @param base the flat number of the block's first net
 * @param path the instances that lead here from the top
 * @param prefix what the names in this copy begin with
 */
record Scope(Subcircuit block, int base, List<Hardware.Name> path, String prefix) {
    List<Hardware.Name> pathTo(Hardware.Name name) {
        return Stream.concat(path.stream(), Stream.of(name)).toList();
    }
}
