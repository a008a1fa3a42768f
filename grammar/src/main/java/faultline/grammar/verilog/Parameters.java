package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Bus;
import faultline.grammar.hierarchy.SizeLimit;
import faultline.grammar.logic.Proposition;
import faultline.grammar.parser.VerilogParser.DefparamContext;
import faultline.grammar.parser.VerilogParser.ExpressionContext;
import faultline.grammar.parser.VerilogParser.OverridesContext;
import faultline.grammar.parser.VerilogParser.ParametersContext;
import faultline.grammar.parser.VerilogParser.SettingContext;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Span;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The parameters that a module declares, and those that it sets on its instances. */
final class Parameters {
    private final StatementText text;
    private final ExpressionReader expressions;
    private final ModuleNets nets;
    private final Map<String, Setting> given;
    private final Map<String, Map<String, Setting>> byInstance = new HashMap<>();
    private int position;

    /**
     * A parameter's value. One that is no row of bits, such as a delay, fails only where it is used.
     *
     * @param identity the same for equal values
     */
    record Setting(Supplier<ExpressionValue> value, String identity) {}

    /** What an instance gives the module goes by each parameter's name, or by its position from 0. */
    Parameters(StatementText text, ExpressionReader expressions, ModuleNets nets, Map<String, Setting> given) {
        this.text = text;
        this.expressions = expressions;
        this.nets = nets;
        this.given = given;
    }

    boolean canBeSet() {
        return position > 0;
    }

    /** By the instance's name. */
    Map<String, Map<String, Setting>> byInstance() {
        return byInstance;
    }

    void declare(ParametersContext declaration) {
        Bus.Range range = expressions.range(declaration.range());
        boolean isLocal = text.word(declaration.keyword).text().equals("localparam");
        for (int i = 0; i < declaration.names.size(); i++) {
            String name = text.word(declaration.names.get(i)).text();
            Setting own = setting(declaration.values.get(i));
            Setting setting =
                    isLocal ? own : given.getOrDefault(name, given.getOrDefault(String.valueOf(position++), own));
            if (range != null) {
                SizeLimit.requireWidth(range.width(), text.span(declaration));
            }
            nets.define(name, () -> {
                ExpressionValue value = setting.value.get();
                return range == null
                        ? new ModuleNets.Parameter(value, new Bus.Range(value.width() - 1, 0))
                        : new ModuleNets.Parameter(
                                ExpressionValue.of(value.bits((int) range.width()), declaration.signed != null), range);
            });
        }
    }

    void set(String instance, OverridesContext overrides) {
        for (int i = 0; i < overrides.settings.size(); i++) {
            SettingContext setting = overrides.settings.get(i);
            if (setting.value != null) {
                set(
                        instance,
                        setting.name == null
                                ? String.valueOf(i)
                                : text.word(setting.name).text(),
                        setting.value);
            }
        }
    }

    void set(DefparamContext defparam) {
        for (int i = 0; i < defparam.names.size(); i++) {
            set(
                    text.word(defparam.owners.get(i)).text(),
                    text.word(defparam.names.get(i)).text(),
                    defparam.values.get(i));
        }
    }

    private void set(String instance, String parameter, ExpressionContext value) {
        byInstance.computeIfAbsent(instance, key -> new TreeMap<>()).put(parameter, setting(value));
    }

    private Setting setting(ExpressionContext expression) {
        Span place = text.span(expression);
        try {
            ExpressionValue value = expressions.integer(expression);
            if (!value.isConstant()) {
                throw SyntaxMessages.needsSynthesis(place, "a parameter must be a constant of 0s and 1s");
            }
            ExpressionValue fixed = ExpressionValue.of(value.bits(), value.signed());
            StringBuilder identity = new StringBuilder(fixed.signed() ? "s" : "");
            fixed.bits().forEach(bit -> identity.append(bit.equals(Proposition.TRUE) ? '1' : '0'));
            return new Setting(() -> fixed, identity.toString());
        } catch (InputException e) {
            return new Setting(
                    () -> {
                        throw e;
                    },
                    "");
        }
    }
}
