package faultline.server.schematic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.eclipse.elk.alg.layered.options.LayerConstraint;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.LayeringStrategy;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.alg.layered.options.OrderingStrategy;
import org.eclipse.elk.alg.layered.options.WrappingStrategy;
import org.eclipse.elk.core.RecursiveGraphLayoutEngine;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.options.PortAlignment;
import org.eclipse.elk.core.options.PortConstraints;
import org.eclipse.elk.core.options.PortSide;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Where ELK's layered algorithm puts each element, and how it routes each signal. Only this class knows ELK. */
record Placement(double width, double height, List<Placed> elements, List<Wire> wires) {
    private static final int MARGIN = 18;
    private static final double WRAPPED_ASPECT_RATIO = 1.0;
    private static final double GRID = Shape.PIN_PITCH / 2.0;

    /** An element's left edge and centre line, and the height of each pin from that line. */
    record Placed(Element element, double left, double middle, List<Double> pinOffsets) {}

    /**
     * Throws {@link CancellationException} if it is stopped before it is done.
     *
     * @param wrapped whether a long path goes on in a new row, so that all of it fits a window
     */
    static Placement of(List<Element> elements, boolean small, boolean wrapped, BooleanSupplier stopped) {
        // Columns by logic level, inputs first and outputs last, suit a small picture that is not cut off.
        boolean levelled = small
                && !wrapped
                && elements.stream().flatMap(element -> element.pins().stream()).noneMatch(Element.Pin::isCut);
        ElkNode graph = graph(small && !wrapped, levelled);
        if (wrapped) {
            graph.setProperty(LayeredOptions.WRAPPING_STRATEGY, WrappingStrategy.MULTI_EDGE);
            graph.setProperty(CoreOptions.ASPECT_RATIO, WRAPPED_ASPECT_RATIO);
            graph.setProperty(LayeredOptions.WRAPPING_ADDITIONAL_EDGE_SPACING, 0.0);
        }
        Map<Integer, ElkPort> outputs = new LinkedHashMap<>();
        List<List<ElkPort>> pins = new ArrayList<>();
        for (Element element : elements) {
            ElkNode node = node(graph, element, levelled);
            List<ElkPort> ports = new ArrayList<>();
            for (int pin = 0; pin < element.pins().size(); pin++) {
                double offset = (pin - (element.pins().size() - 1) / 2.0) * Shape.PIN_PITCH;
                ports.add(port(node, PortSide.WEST, offset));
            }
            pins.add(ports);
            if (element.end() instanceof Element.Driven driven && driven.wired()) {
                outputs.put(element.signal(), port(node, PortSide.EAST, 0));
            }
        }
        for (int index = 0; index < elements.size(); index++) {
            List<Element.Pin> leads = elements.get(index).pins();
            for (int pin = 0; pin < leads.size(); pin++) {
                if (leads.get(pin).tag() == null) {
                    ElkGraphUtil.createSimpleEdge(
                                    outputs.get(leads.get(pin).source()),
                                    pins.get(index).get(pin))
                            .setProperty(CoreOptions.EDGE_THICKNESS, 0.0);
                }
            }
        }
        layOut(graph, stopped);

        List<Placed> placed = new ArrayList<>();
        for (int index = 0; index < elements.size(); index++) {
            ElkNode node = graph.getChildren().get(index);
            double half = node.getHeight() / 2;
            List<Double> offsets =
                    pins.get(index).stream().map(port -> port.getY() - half).toList();
            placed.add(new Placed(elements.get(index), node.getX(), node.getY() + half, offsets));
        }
        List<Wire> wires = new ArrayList<>();
        outputs.forEach((signal, port) -> wires.add(Wire.of(
                signal, port.getOutgoingEdges().stream().map(Placement::route).toList())));
        return new Placement(graph.getWidth(), graph.getHeight(), placed, wires);
    }

    private static ElkNode graph(boolean small, boolean levelled) {
        ElkNode graph = ElkGraphUtil.createGraph();
        graph.setProperty(CoreOptions.ALGORITHM, LayeredOptions.ALGORITHM_ID);
        graph.setProperty(CoreOptions.DIRECTION, Direction.RIGHT);
        graph.setProperty(CoreOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
        graph.setProperty(CoreOptions.PADDING, new ElkPadding(MARGIN));
        graph.setProperty(CoreOptions.SEPARATE_CONNECTED_COMPONENTS, false);
        graph.setProperty(CoreOptions.SPACING_PORT_PORT, (double) Shape.PIN_PITCH);
        graph.setProperty(CoreOptions.SPACING_NODE_NODE, 2 * GRID);
        graph.setProperty(CoreOptions.SPACING_EDGE_NODE, GRID);
        graph.setProperty(CoreOptions.SPACING_EDGE_EDGE, GRID);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 10.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 6.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 10.0);
        graph.setProperty(LayeredOptions.THOROUGHNESS, small ? 30 : 2);
        if (small) {
            // Among equally tangled orders the file's wins, so a picture does not turn over when a fault is added.
            graph.setProperty(LayeredOptions.CONSIDER_MODEL_ORDER_STRATEGY, OrderingStrategy.PREFER_NODES);
            // It gives the straightest wires, but is too slow for a large picture.
            graph.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
        }
        if (levelled) {
            graph.setProperty(LayeredOptions.LAYERING_STRATEGY, LayeringStrategy.LONGEST_PATH_SOURCE);
        }
        return graph;
    }

    private static ElkNode node(ElkNode graph, Element element, boolean levelled) {
        ElkNode node = ElkGraphUtil.createNode(graph);
        node.setDimensions(element.width(), element.height());
        boolean symmetric = element.shape().isSymmetric();
        node.setProperty(
                CoreOptions.PORT_CONSTRAINTS, symmetric ? PortConstraints.FIXED_SIDE : PortConstraints.FIXED_POS);
        node.setProperty(CoreOptions.PORT_ALIGNMENT_DEFAULT, PortAlignment.CENTER);
        boolean terminal = element.shape() == Shape.TERMINAL || element.shape() == Shape.FLIP_FLOP;
        if (terminal && levelled) {
            node.setProperty(
                    LayeredOptions.LAYERING_LAYER_CONSTRAINT,
                    element.end() instanceof Element.Observed ? LayerConstraint.LAST : LayerConstraint.FIRST);
        }
        return node;
    }

    private static ElkPort port(ElkNode node, PortSide side, double offset) {
        ElkPort port = ElkGraphUtil.createPort(node);
        port.setProperty(CoreOptions.PORT_SIDE, side);
        port.setLocation(side == PortSide.WEST ? 0 : node.getWidth(), node.getHeight() / 2 + offset);
        return port;
    }

    private static void layOut(ElkNode graph, BooleanSupplier stopped) {
        new RecursiveGraphLayoutEngine().layout(graph, new NullElkProgressMonitor() {
            @Override
            public boolean isCanceled() {
                return stopped.getAsBoolean();
            }
        });
        if (stopped.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    private static List<Wire.Point> route(ElkEdge edge) {
        ElkEdgeSection section = edge.getSections().get(0);
        List<Wire.Point> points = new ArrayList<>();
        points.add(Wire.Point.at(section.getStartX(), section.getStartY()));
        section.getBendPoints().forEach(bend -> points.add(Wire.Point.at(bend.getX(), bend.getY())));
        points.add(Wire.Point.at(section.getEndX(), section.getEndY()));
        return points;
    }
}
