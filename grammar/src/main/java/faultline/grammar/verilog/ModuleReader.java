package faultline.grammar.verilog;

import faultline.grammar.hierarchy.Bus;
import faultline.grammar.hierarchy.SizeLimit;
import faultline.grammar.hierarchy.Subcircuit;
import faultline.grammar.logic.Proposition;
import faultline.grammar.netlist.Hardware.Direction;
import faultline.grammar.parser.VerilogLexer;
import faultline.grammar.parser.VerilogParser.AlwaysContext;
import faultline.grammar.parser.VerilogParser.AssignContext;
import faultline.grammar.parser.VerilogParser.DeclarationContext;
import faultline.grammar.parser.VerilogParser.DefparamContext;
import faultline.grammar.parser.VerilogParser.ExpressionContext;
import faultline.grammar.parser.VerilogParser.GatesContext;
import faultline.grammar.parser.VerilogParser.HeaderContext;
import faultline.grammar.parser.VerilogParser.InitialContext;
import faultline.grammar.parser.VerilogParser.InstancesContext;
import faultline.grammar.parser.VerilogParser.NetContext;
import faultline.grammar.parser.VerilogParser.NetKindContext;
import faultline.grammar.parser.VerilogParser.ParametersContext;
import faultline.grammar.parser.VerilogParser.PortContext;
import faultline.grammar.syntax.SyntaxError;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.Word;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Reads the statements of one module into a block. */
final class ModuleReader {
    /** Marks a port that a conversion had to add. */
    static final String ADDED_PORT = "faultline_added";

    private final StatementText text;
    private final Subcircuit block;
    private final ModuleNets nets;
    private final ExpressionReader expressions;
    private final InstanceReader instances;
    private final PrimitiveReader primitives;
    private final Parameters parameters;
    private final PortList ports;
    private final Collection<Problem> errors;

    private @Nullable Span header;

    /** The names in statements that were left out. What seems wrong with them is only an echo. */
    private final Set<String> inDoubt = new HashSet<>();

    private boolean lastWasBroken;

    ModuleReader(
            StatementText text,
            Subcircuit block,
            Map<String, Parameters.Setting> given,
            SizeLimit size,
            Collection<Problem> errors) {
        this.text = text;
        this.block = block;
        this.errors = errors;
        nets = new ModuleNets(block);
        expressions = new ExpressionReader(text, nets, size);
        parameters = new Parameters(text, expressions, nets, given);
        instances = new InstanceReader(text, expressions, nets, parameters, block);
        primitives = new PrimitiveReader(text, expressions, nets, block);
        ports = new PortList(text, expressions, block);
    }

    Subcircuit block() {
        return block;
    }

    Parameters parameters() {
        return parameters;
    }

    /** A module with no ports is a testbench, and neither the top of a design nor a part of one. */
    boolean isTestbench() {
        return header != null && ports.names().isEmpty();
    }

    /** A module that is no netlist is no error yet: it may be a cell's simulation model, or not be used. */
    void read(List<Token> statement) {
        lastWasBroken = false;
        if (block.isRefused()) {
            return;
        }
        try {
            read(text.parse(statement).getChild(0));
        } catch (InputException e) {
            Problem problem = e.problems().get(0);
            if (problem.code().equals("limit")) {
                throw e;
            } else if (problem.code().equals(SyntaxMessages.UNSUPPORTED) || primitives.firstSwitch() != null) {
                block.refuse(Objects.requireNonNullElse(primitives.firstSwitch(), e));
            } else {
                recover(statement, problem);
            }
        }
    }

    /** A statement that lacks its end swallows the next one, which then begins the line of the error. */
    private void recover(List<Token> statement, Problem problem) {
        SourceText source = problem.span().source();
        int lineStart = source.lineStart(problem.span().line());
        int next = (int) statement.stream()
                .takeWhile(token -> token.getStartIndex() < lineStart)
                .count();
        List<Token> rest = statement.subList(next, statement.size());
        boolean resumes = next > 0 && !rest.isEmpty() && problem.code().equals(SyntaxError.CODE) && text.parses(rest);
        if (!problem.code().equals("undefined-signal")
                || !inDoubt.contains(problem.span().text().replaceFirst("^\\\\", ""))) {
            errors.add(problem);
        }
        (resumes ? statement.subList(0, next) : statement)
                .stream()
                        .filter(token -> token.getType() == VerilogLexer.NAME)
                        .forEach(token -> inDoubt.add(token.getText()));
        if (resumes) {
            read(rest);
        }
        lastWasBroken = !resumes;
    }

    void close(Span end) {
        try {
            ports.close(name -> {
                if (!block.isRefused() && inDoubt.add(name.text())) {
                    errors.add(Problem.error(
                            name.span(),
                            SyntaxError.CODE,
                            "port " + Phrases.quote(name.text()) + " is declared neither input nor output"));
                }
            });
        } catch (InputException e) {
            block.refuse(e);
        }
        InputException refusal = primitives.firstSwitch();
        if (refusal != null) {
            if (!block.isRefused() && primitives.switchesOnlyCharge()) {
                MasterSlave.of(block, primitives.switches()).ifPresent(block::standForCell);
            }
            block.refuse(refusal);
        }
        inDoubt.forEach(nets::doubt);
        block.finish(header == null ? block.name().span() : header, end, inDoubt.isEmpty() && !lastWasBroken);
    }

    /** Any net may have lost its driver with the rest of the module. */
    void closeUnfinished(Problem problem) {
        if (!lastWasBroken) {
            errors.add(problem);
        }
        inDoubt.addAll(ports.names());
        inDoubt.addAll(nets.names());
        close(problem.span());
    }

    private void read(ParseTree statement) {
        if (statement instanceof InstancesContext cells) {
            instances.read(cells);
        } else if (statement instanceof GatesContext gates) {
            primitives.read(gates);
        } else if (statement instanceof DeclarationContext declaration) {
            NetKindContext kind = declaration.netKind();
            declaration.nets.forEach(net -> declare(kind, net));
        } else if (statement instanceof AssignContext assign) {
            assign.assignments.forEach(one ->
                    assign(expressions.targets(one.target), one.value, text.span(assign.getStart(), one.getStop())));
        } else if (statement instanceof AlwaysContext always) {
            new AlwaysBlock(text, expressions).read(always).forEach(block::add);
        } else if (statement instanceof InitialContext initial) {
            new AlwaysBlock(text, expressions)
                    .read(initial)
                    .forEach((net, value) -> nets.initialise(net, value, text.span(initial)));
        } else if (statement instanceof ParametersContext declaration) {
            parameters.declare(declaration);
        } else if (statement instanceof DefparamContext defparam) {
            parameters.set(defparam);
        } else if (statement instanceof HeaderContext opening) {
            header = text.span(opening);
            ports.list(opening);
            opening.constants.forEach(parameters::declare);
            NetKindContext kind = null;
            for (PortContext port : opening.ports) {
                kind = port.netKind() != null ? port.netKind() : kind;
                if (kind != null && port.net() != null) {
                    declare(kind, port.net());
                }
            }
        }
    }

    private void declare(NetKindContext kind, NetContext net) {
        Word name = text.word(net.name);
        String type = kind.type == null ? "wire" : text.word(kind.type).text();
        Bus bus = nets.declare(name, expressions.range(kind.range()), kind.signed != null);
        if (text.hasAttribute(kind.getStart(), "keep")) {
            nets.keep(bus);
        }
        if (kind.direction != null) {
            Direction direction =
                    Direction.valueOf(text.word(kind.direction).text().toUpperCase(Locale.ROOT));
            boolean isAdded = text.hasAttribute(kind.getStart(), ADDED_PORT);
            ports.declare(name, new Subcircuit.Port(bus, direction, kind.signed != null, isAdded));
        }
        switch (type) {
            case "supply0", "supply1" ->
                bus.nets().forEach(bit -> nets.drive(bit, Proposition.of(type.endsWith("1")), name.span()));
            case "tri0", "tri1" ->
                bus.nets().forEach(bit -> nets.initialise(bit, Proposition.of(type.endsWith("1")), name.span()));
            case "trireg" -> bus.nets().forEach(primitives::holdsCharge);
            default -> {}
        }
        if (net.value != null && (type.equals("reg") || type.equals("logic"))) {
            List<Proposition> bits = expressions.value(net.value).bits(bus.width());
            bus.nets().forEach(bit -> nets.initialise(bit, bits.get(bit - bus.first()), name.span()));
        } else if (net.value != null) {
            assign(bus.nets().boxed().toList(), net.value, text.span(net));
        }
    }

    private void assign(List<Integer> targets, ExpressionContext value, Span span) {
        List<Proposition> bits = expressions.value(value).bits(targets.size());
        for (int bit = targets.size() - 1; bit >= 0; bit--) {
            nets.drive(targets.get(bit), bits.get(bit), span);
        }
    }
}
