package faultline.server.cli.netlists;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.Problem;
import faultline.grammar.text.Span;
import faultline.grammar.text.Xml;
import faultline.server.design.scan.ScanRules;
import faultline.server.jobs.claims.ClaimResult;
import faultline.server.jobs.claims.ClaimStatus;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What {@code check} found, as JUnit XML: a suite for each netlist, with a case for the netlist and one a claim. */
final class JUnitReport {
    private static final int LONGEST_NAME = 200;

    private final List<Suite> suites = new ArrayList<>();

    private record Case(String name, Span span, ClaimStatus status, List<Problem> problems) {}

    private record Suite(String file, List<Case> cases) {}

    void add(Netlist netlist, List<ClaimResult> results) {
        List<Problem> own = new ArrayList<>(ScanRules.checked(netlist));
        List<Case> cases = new ArrayList<>();
        for (ClaimResult result : results) {
            Span span = result.claim().span();
            String text = span.text().replaceFirst("^#@\\s*", "");
            if (result.claim() instanceof Annotation.Claim) {
                String name = text.length() > LONGEST_NAME ? text.substring(0, LONGEST_NAME) + "..." : text;
                cases.add(new Case(name, span, result.status(), result.problems()));
            } else {
                own.addAll(result.problems());
            }
        }
        ClaimStatus status = own.stream().anyMatch(Problem::isError) ? ClaimStatus.FAILS : ClaimStatus.HOLDS;
        cases.add(0, new Case("the netlist has no errors", netlist.source().span(0, 0), status, own));
        suites.add(new Suite(netlist.source().name(), cases));
    }

    void write(Writer out) throws IOException {
        Xml xml = new Xml();
        open(
                xml,
                "testsuites",
                "faultline check",
                suites.stream().flatMap(suite -> suite.cases.stream()).toList());
        for (Suite suite : suites) {
            open(xml, "testsuite", suite.file, suite.cases);
            suite.cases.forEach(test -> write(xml, suite.file, test));
            xml.newLine().close();
        }
        out.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>"
                + xml.newLine().close().newLine());
    }

    private static void open(Xml xml, String element, String name, List<Case> cases) {
        List<ClaimStatus> all = Lists.transform(cases, Case::status);
        int failures = Collections.frequency(all, ClaimStatus.FAILS);
        int skipped = Collections.frequency(all, ClaimStatus.UNDECIDED);
        xml.newLine()
                .open(element + " name=% tests=% failures=% errors=0 skipped=%", name, all.size(), failures, skipped);
    }

    private static void write(Xml xml, String file, Case test) {
        Span at = test.span;
        xml.text("\n  ")
                .open(
                        "testcase classname=% name=% file=% line=%",
                        file, test.name, at.source().name(), at.line() + 1);
        if (!test.problems.isEmpty()) {
            Problem cause =
                    test.problems.stream().filter(Problem::isError).findFirst().orElse(test.problems.get(0));
            String element = switch (test.status) {
                case FAILS -> "failure message=%";
                case UNDECIDED -> "skipped message=%";
                case HOLDS -> "system-out";
            };
            xml.open(element, cause.message())
                    .text(Joiner.on('\n').join(test.problems))
                    .close();
        } else if (test.status == ClaimStatus.UNDECIDED) {
            xml.empty("skipped");
        }
        xml.close();
    }
}
