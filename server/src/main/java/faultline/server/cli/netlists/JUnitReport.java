package faultline.server.cli.netlists;

import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.server.cli.run.OutputFiles;
import faultline.server.jobs.claims.ClaimResult;
import faultline.server.jobs.claims.ClaimStatus;
import faultline.server.jobs.claims.Claims;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** What {@code check} found, as JUnit XML: a suite for each netlist, with a case for the netlist and one a claim. */
final class JUnitReport {
    private static final int LONGEST_NAME = 200;

    private final List<Suite> suites = new ArrayList<>();

    private record Case(String name, Span span, ClaimStatus standing, List<Problem> problems) {}

    private record Suite(String file, List<Case> cases) {}

    void add(Netlist netlist, List<ClaimResult> results) {
        List<Problem> own = new ArrayList<>(netlist.problems());
        List<Case> cases = new ArrayList<>();
        for (ClaimResult result : results) {
            Span span = result.claim().span();
            String text = span.text().replaceFirst("^#@\\s*", "");
            if (Claims.isClaim(result.claim())) {
                String name = text.length() > LONGEST_NAME ? text.substring(0, LONGEST_NAME) + "..." : text;
                cases.add(new Case(name, span, result.standing(), result.problems()));
            } else {
                own.addAll(result.problems());
            }
        }
        ClaimStatus standing = own.stream().anyMatch(Problem::isError) ? ClaimStatus.FAILS : ClaimStatus.HOLDS;
        cases.add(0, new Case("the netlist has no errors", netlist.source().span(0, 0), standing, own));
        suites.add(new Suite(netlist.source().name(), cases));
    }

    /** The content that is this report in an {@code .xml} file, and {@code text} anywhere else. */
    OutputFiles.Content orElse(OutputFiles.Content text) {
        return new OutputFiles.Content() {
            @Override
            public void writeTo(Writer out) throws IOException {
                text.writeTo(out);
            }

            @Override
            public OutputFiles.Content in(Path file) {
                return OutputFiles.extension(file).equals("xml") ? JUnitReport.this::write : text;
            }
        };
    }

    private void write(Writer out) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
            xml.writeStartDocument("UTF-8", "1.0");
            open(
                    xml,
                    "testsuites",
                    "faultline check",
                    suites.stream().flatMap(suite -> suite.cases.stream()).toList());
            for (Suite suite : suites) {
                open(xml, "testsuite", suite.file, suite.cases);
                for (Case test : suite.cases) {
                    write(xml, suite.file, test);
                }
                xml.writeCharacters("\n");
                xml.writeEndElement();
            }
            xml.writeCharacters("\n");
            xml.writeEndDocument();
            xml.flush();
            out.append('\n');
        } catch (XMLStreamException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    private static void open(XMLStreamWriter xml, String element, String name, List<Case> cases)
            throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        xml.writeAttribute("name", legal(name));
        xml.writeAttribute("tests", String.valueOf(cases.size()));
        xml.writeAttribute("failures", count(cases, ClaimStatus.FAILS));
        xml.writeAttribute("errors", "0");
        xml.writeAttribute("skipped", count(cases, ClaimStatus.UNDECIDED));
    }

    private static void write(XMLStreamWriter xml, String file, Case test) throws XMLStreamException {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", legal(file));
        xml.writeAttribute("name", legal(test.name));
        xml.writeAttribute("file", legal(test.span.source().name()));
        xml.writeAttribute("line", String.valueOf(test.span.line() + 1));
        if (test.problems.isEmpty() && test.standing == ClaimStatus.UNDECIDED) {
            xml.writeEmptyElement("skipped");
        } else if (!test.problems.isEmpty()) {
            xml.writeStartElement(
                    switch (test.standing) {
                        case FAILS -> "failure";
                        case UNDECIDED -> "skipped";
                        case HOLDS -> "system-out";
                    });
            if (test.standing != ClaimStatus.HOLDS) {
                Problem cause = test.problems.stream()
                        .filter(Problem::isError)
                        .findFirst()
                        .orElse(test.problems.get(0));
                xml.writeAttribute("message", legal(cause.message()));
            }
            xml.writeCharacters(
                    legal(test.problems.stream().map(Problem::toString).collect(Collectors.joining("\n"))));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static String count(List<Case> cases, ClaimStatus standing) {
        return String.valueOf(
                cases.stream().filter(test -> test.standing == standing).count());
    }

    /** XML has no way to spell some characters. */
    private static String legal(String text) {
        return text.replaceAll("[^\\t\\n\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "?");
    }
}
