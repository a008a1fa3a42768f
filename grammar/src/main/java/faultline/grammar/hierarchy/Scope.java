package faultline.grammar.hierarchy;

import faultline.grammar.netlist.Instance;
import org.jspecify.annotations.Nullable;

/**
 * One copy of a block in the flattened design.
 *
 * @param base the flat number of the block's first net
 * @param instance null for the top
 * @param prefix what the names in this copy begin with
 */
record Scope(Subcircuit block, int base, @Nullable Instance instance, String prefix, int depth) {
    /** In the top block it is the same string, which is then stored and hashed only once. */
    String fullName(String own) {
        return prefix.isEmpty() ? own : prefix + own;
    }
}
