package faultline.server.testing;

import faultline.grammar.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Has Yosys prove that scan left a design as it was. Flip-flops and added cells are unfolded, and every pin of every cell
 * that both designs then hold, clocks and resets too, must be equal. So the proof covers loops, latches and black boxes.
 */
public final class ScanEquivalence {
    private static final Pattern ADDED_INPUT = Pattern.compile("input (?:wire )?(scan_\\w+|test_mode)");

    private ScanEquivalence() {}

    /** Yosys's output, which ends in an error unless the designs are equal while these inputs of {@code after} are 0. */
    public static CommandResult prove(Path folder, Path before, Path after, Path library, String top, List<String> off)
            throws IOException {
        // Yosys wants quotes around a function.
        Files.writeString(folder.resolve("proof.lib"), text(library).replaceAll(": *(!\\w+) *;", ": \"$1\";"));
        StringBuilder script = new StringBuilder();
        for (Map.Entry<String, Path> design : List.of(Map.entry("gold", before), Map.entry("gate", after))) {
            Files.writeString(folder.resolve(design.getKey() + ".v"), withoutPower(text(design.getValue())));
            script.append("""
                    read_liberty -ignore_miss_func proof.lib
                    read_liberty -lib -nooverwrite proof.lib
                    select -set gates * t:$_DFF* %m %d
                    read_verilog NAME.v
                    proc -noopt
                    hierarchy
                    rename -wire t:$*dff* t:$_DFF*
                    setattr -set keep_hierarchy 1 @gates %C c:scan_*_cell* %d
                    flatten TOP
                    rename TOP NAME
                    cd NAME
                    delete -port o:scan_out_*
                    """.replace("NAME", design.getKey()).replace("TOP", top));
            // Both get every added input, since Yosys would take one that nothing drives for 0.
            ADDED_INPUT
                    .matcher(text(after))
                    .results()
                    .forEach(input -> script.append("add -input " + input.group(1) + " 1\n"));
            off.forEach(pin -> script.append("delete -port w:%s; connect -set %s 0\n".formatted(pin, pin)));
            script.append("opt_expr -fine -noclkinv; opt_clean; cd\n")
                    .append(design.getKey().equals("gold") ? "design -stash before\n" : "");
        }
        script.append(
                "design -copy-from before gold; equiv_make gold gate both; hierarchy -top both; equiv_simple -short; equiv_status -assert\n");
        Files.writeString(folder.resolve("proof.ys"), script);
        return Programs.run(folder, List.of(Programs.peer("yosys"), "-q", "proof.ys"));
    }

    /** The cells that Yosys makes of a library have no power pins, and fillers are none of them. */
    public static String withoutPower(String netlist) {
        return netlist.replaceAll("\\.(VPWR|VGND|VPB|VNB|VDD|VSS|VNW|VPW)\\([^)]*\\)\\s*,?", "")
                .replaceAll(",\\s*\\)", ")")
                .replaceAll("(?m)^ *\\S*_(decap|fill|tap|endcap|diode|antenna)\\S* [^;]*;", "");
    }

    private static String text(Path file) {
        return TextFile.read(file).source().text();
    }

    /** For a chip that was scanned with the default pins. */
    public static CommandResult prove(Path folder, Chip chip, Path scanned) throws IOException {
        return prove(folder, chip.netlist(), scanned, chip.library(), chip.top(), List.of("scan_enable", "test_mode"));
    }
}
