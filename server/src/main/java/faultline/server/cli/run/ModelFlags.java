package faultline.server.cli.run;

import com.google.common.collect.ImmutableSet;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.patterns.BridgeListReader;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.design.lowering.TestMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how the chip is tested, and for which defects. They win over the netlist's own lines. */
final class ModelFlags {
    @Option(
            names = "--model",
            split = ",",
            paramLabel = "M",
            order = 905,
            converter = ModelWord.class,
            description = "The faults: stuck-at (the default), transition, bridge, or several.")
    List<FaultModel> models = new ArrayList<>();

    @Option(
            names = "--launch",
            paramLabel = "capture|shift",
            order = 906,
            description = "What starts a two-cycle test (default: capture).")
    @Nullable
    Launch launch;

    @Option(
            names = "--slow-pins",
            order = 907,
            description = "In a two-cycle test, keep the inputs steady and do not strobe the outputs.")
    boolean hasSlowPins;

    @Option(
            names = "--bridges",
            paramLabel = "FILE",
            order = 908,
            description = "The signals that may be shorted: two names a line, or a SPEF file.")
    @Nullable
    Path bridges;

    @Option(
            names = "--assume-scan",
            order = 909,
            description = "Test the flip-flops outside the chains as if they were in one.")
    boolean assumesScan;

    enum Launch {
        CAPTURE,
        SHIFT
    }

    static final class ModelWord implements ITypeConverter<FaultModel> {
        @Override
        public FaultModel convert(String word) {
            return FaultModel.spelled(word.strip())
                    .orElseThrow(() -> new TypeConversionException(
                            "expected stuck-at, transition or bridge, but found " + Phrases.quote(word)));
        }
    }

    TestMode mode(Netlist netlist, InputFiles inputs, Terminal terminal) {
        TestMode own = TestMode.of(netlist);
        Set<FaultModel> chosen =
                !models.isEmpty() ? Set.copyOf(models) : bridges != null ? Set.of(FaultModel.BRIDGE) : own.models();
        TestMode mode = new TestMode(
                chosen,
                launch == null ? own.launchesOnShift() : launch == Launch.SHIFT,
                hasSlowPins || own.hasSlowPins(),
                assumesScan,
                Set.of(),
                ImmutableSet.of());
        if (bridges != null) {
            if (!chosen.contains(FaultModel.BRIDGE)) {
                throw new InputException("--bridges needs bridge among the models of --model");
            }
            BridgeListReader.Result list = BridgeListReader.read(inputs.text(bridges), netlist);
            list.warnings().forEach(terminal.err()::println);
            mode = mode.accepting(list.bridges()).with(TestMode.Feature.BRIDGE_LIST);
        }
        return mode.acceptingLinesOf(netlist);
    }
}
