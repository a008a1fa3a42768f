package faultline.grammar.hierarchy;

import faultline.grammar.netlist.Hardware.Direction;
import faultline.grammar.netlist.Instance;
import faultline.grammar.netlist.SpecialLogic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An instance whose logic is not known, with the flat net on each bit of a pin that it reads or drives. */
record BlackBox(Scope scope, ModuleItem.Instance instance, List<Pin> inputs, List<Pin> outputs) {
    record Pin(String label, int net) {}

    /** Where neither a library nor a module gives a pin's direction, it drives a net that is read and has no other driver. */
    static List<BlackBox> connect(
            List<UnmodelledCells.Use> uses, Hierarchy hierarchy, FlatNets nets, Supplies supplies) {
        List<BlackBox> boxes = new ArrayList<>();
        List<Runnable> undirected = new ArrayList<>();
        for (UnmodelledCells.Use use : uses) {
            BlackBox box = new BlackBox(use.scope(), use.instance(), new ArrayList<>(), new ArrayList<>());
            boxes.add(box);
            for (int position = 0; position < use.instance().connections().size(); position++) {
                Direction direction = hierarchy.direction(use.instance(), position);
                for (Pin pin : box.bits(position, supplies)) {
                    if (direction == Direction.INOUT) {
                        undirected.add(() -> box.guess(pin, nets));
                    } else if (direction == Direction.OUTPUT && !nets.isInput(pin.net)) {
                        box.drive(pin, nets);
                    } else {
                        box.read(pin, nets);
                    }
                }
            }
        }
        undirected.forEach(Runnable::run);
        return boxes;
    }

    private List<Pin> bits(int position, Supplies supplies) {
        ModuleItem.Connection connection = instance.connections().get(position);
        String port = connection.port().isEmpty() ? String.valueOf(position + 1) : connection.port();
        List<Pin> bits = new ArrayList<>();
        for (int bit = connection.nets().size() - 1; bit >= 0; bit--) {
            int net = scope.base() + connection.nets().get(bit);
            if (!supplies.isSupplyPin(port, net)) {
                bits.add(new Pin(connection.nets().size() == 1 ? port : port + "[" + bit + "]", net));
            }
        }
        return bits;
    }

    private void guess(Pin pin, FlatNets nets) {
        if (nets.isDriven(pin.net)) {
            read(pin, nets);
        } else if (nets.isRead(pin.net)) {
            drive(pin, nets);
        }
    }

    private void read(Pin pin, FlatNets nets) {
        nets.read(pin.net);
        inputs.add(pin);
    }

    private void drive(Pin pin, FlatNets nets) {
        nets.driveByCell(pin.net);
        outputs.add(pin);
    }

    /** Returns the instance, which owns what was defined. */
    Instance define(NetlistDraft draft, SharedNets shared, FlatNets nets) {
        String name = scope.prefix() + instance.name();
        int first = draft.statements.size();
        Map<String, String> signals = new HashMap<>();
        for (Pin pin : inputs) {
            signals.put(pin.label, draft.names.of(pin.net));
            draft.hiddenLoads.add(draft.behindPin(name, pin.label, draft.names.of(pin.net), instance.span()));
        }
        for (Pin pin : outputs) {
            if (nets.isRead(pin.net)) {
                String signal = shared.signalOf(pin.net, () -> name + "/" + pin.label);
                signals.put(pin.label, signal);
                draft.unknown(signal, SpecialLogic.Cause.BLACK_BOX, name, instance.span());
                shared.addBlackBox(pin.net, signal, instance.span());
            }
        }
        Instance owner = new Instance(scope.instance(), instance.name(), instance.text(), null, signals);
        draft.own(first, owner);
        return owner;
    }
}
