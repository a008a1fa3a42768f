package faultline.server.schematic;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Reads an SVG back as a viewer would: what text and which strokes are where. */
public final class Picture {
    private static final Pattern TRANSLATION = Pattern.compile("translate\\((\\S+) (\\S+)\\)");
    private static final Pattern STROKE = Pattern.compile("M(\\S+) (\\S+) (?:L(\\S+) (\\S+)|H(\\S+)|V(\\S+))");
    /** DejaVu Sans Mono at the picture's size: a character's advance and a digit's height. */
    private static final double ADVANCE = 6.63;

    private static final double CAP_HEIGHT = 8;

    private final Element root;

    record Label(String text, Rectangle2D box) {}

    public Picture(String svg) {
        try {
            root = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(svg)))
                    .getDocumentElement();
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new AssertionError("not well-formed XML", e);
        }
    }

    public List<String> texts() {
        return all("text").map(Node::getTextContent).toList();
    }

    /** The signals of the groups with this class. */
    public List<String> signals(String style) {
        return all("g").filter(g -> hasClass(g, style))
                .map(g -> g.getAttribute("data-signal"))
                .toList();
    }

    /** The signals whose wires, between elements, have this class. */
    public List<String> wires(String style) {
        return all("path")
                .filter(path -> hasClass(path, style) && hasClass((Element) path.getParentNode(), "net"))
                .map(path -> ((Element) path.getParentNode()).getAttribute("data-signal"))
                .toList();
    }

    Set<String> tags() {
        return all("*").map(Element::getTagName).collect(Collectors.toSet());
    }

    Rectangle2D bounds() {
        return new Rectangle2D.Double(0, 0, number(root, "width"), number(root, "height"));
    }

    List<Label> labels() {
        return all("text")
                .map(text -> {
                    double width = text.getTextContent().length() * ADVANCE;
                    double before = switch (text.getAttribute("text-anchor")) {
                        case "end" -> width;
                        case "middle" -> width / 2;
                        default -> 0;
                    };
                    return new Label(
                            text.getTextContent(),
                            placed(
                                    text,
                                    number(text, "x") - before,
                                    number(text, "y") - CAP_HEIGHT,
                                    width,
                                    CAP_HEIGHT));
                })
                .toList();
    }

    /** Every straight piece of every wire and lead, as thick as it is drawn. */
    List<Rectangle2D> strokes() {
        List<Rectangle2D> strokes = new ArrayList<>();
        for (Element path : all("path").filter(path -> hasClass(path, "wire")).toList()) {
            double half = number(path, "stroke-width") / 2;
            Matcher piece = STROKE.matcher(path.getAttribute("d"));
            while (piece.find()) {
                double x = first(piece, 1);
                double y = first(piece, 2);
                double toX = first(piece, 3, 5, 1);
                double toY = first(piece, 4, 6, 2);
                strokes.add(placed(path, x - half, y - half, toX - x + 2 * half, toY - y + 2 * half));
            }
        }
        return strokes;
    }

    private static double first(Matcher match, int... groups) {
        return Arrays.stream(groups)
                .mapToObj(match::group)
                .filter(Objects::nonNull)
                .mapToDouble(Double::parseDouble)
                .findFirst()
                .orElseThrow();
    }

    private static Rectangle2D placed(Element element, double x, double y, double width, double height) {
        Rectangle2D.Double box = new Rectangle2D.Double(x, y, width, height);
        for (Node node = element; node instanceof Element group; node = node.getParentNode()) {
            Matcher translation = TRANSLATION.matcher(group.getAttribute("transform"));
            if (translation.matches()) {
                box.x += first(translation, 1);
                box.y += first(translation, 2);
            }
        }
        return box;
    }

    private Stream<Element> all(String tag) {
        NodeList nodes = root.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength()).mapToObj(index -> (Element) nodes.item(index));
    }

    private static boolean hasClass(Element element, String style) {
        return List.of(element.getAttribute("class").split(" ")).contains(style);
    }

    private static double number(Element element, String attribute) {
        return Double.parseDouble(element.getAttribute(attribute));
    }
}
