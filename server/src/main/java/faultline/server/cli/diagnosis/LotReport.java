package faultline.server.cli.diagnosis;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Ordering;
import com.google.common.collect.SetMultimap;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.Report;
import faultline.server.design.ChainFault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Presents the diagnoses of several parts, and ends with the suspects that recur. */
final class LotReport {
    private static final int SUSPECTS_SHOWN = 10;
    private static final int NAMES_SHOWN = 4;
    /** A log that cannot be used wins over a part that nothing explains, and that over an undecided one. */
    private static final Ordering<ExitCode> WORSE =
            Ordering.explicit(ExitCode.DONE, ExitCode.UNDECIDED, ExitCode.CHECK_FAILED, ExitCode.UNUSABLE_INPUT);

    private final Report report = new Report();
    private final List<Map<String, @Nullable Object>> logs = new ArrayList<>();
    private final SetMultimap<String, String> logsOfSuspect = LinkedHashMultimap.create();

    /** A single fault, or a stuck link of a chain, with the logs whose diagnoses name it. */
    record Recurring(String suspect, List<String> logs) {}

    void add(String log, Report single, DiagnosisReport diagnosis) {
        List<String> faults = Stream.concat(
                        Stream.of(
                                diagnosis.found().others().slowLines(),
                                diagnosis.found().others().bridges()),
                        diagnosis.found().diagnoses().stream())
                .flatMap(List::stream)
                .distinct()
                .toList();
        Stream.concat(faults.stream(), diagnosis.found().chainFaults().stream().flatMap(LotReport::links))
                .forEach(suspect -> logsOfSuspect.put(suspect, log));
        add(
                log,
                single.json(),
                diagnosis.results().collect(Collectors.joining("; "))
                        + (faults.isEmpty() ? "" : ": " + Phrases.firstOf(faults, NAMES_SHOWN)),
                single.exitCode());
    }

    void add(String log, InputException unusable) {
        add(log, Map.of("error", unusable.getMessage()), "cannot be used", ExitCode.UNUSABLE_INPUT);
    }

    Report report() {
        List<Recurring> recurring = logsOfSuspect.asMap().entrySet().stream()
                .filter(suspect -> suspect.getValue().size() > 1)
                .map(suspect -> new Recurring(suspect.getKey(), List.copyOf(suspect.getValue())))
                .sorted(Comparator.comparingInt(suspect -> -suspect.logs.size()))
                .toList();
        report.put("logs", logs)
                .put("recurring", recurring)
                .rows(
                        "recurring",
                        recurring.isEmpty()
                                ? Stream.of("no suspect")
                                : recurring.stream()
                                        .limit(SUSPECTS_SHOWN)
                                        .map(each -> each.suspect + " in " + each.logs.size() + " of " + logs.size()
                                                + " logs"));
        return recurring.size() > SUSPECTS_SHOWN
                ? report.row("", "and " + (recurring.size() - SUSPECTS_SHOWN) + " more; --json lists all")
                : report;
    }

    private void add(String log, Map<String, ? extends @Nullable Object> keys, String summary, ExitCode code) {
        Map<String, @Nullable Object> entry = new LinkedHashMap<>(Map.of("log", log));
        entry.putAll(keys);
        logs.add(entry);
        report.row(log, summary).exit(Collections.max(List.of(report.exitCode(), code), WORSE));
    }

    private static Stream<String> links(ChainFault fault) {
        return fault.value() == null
                ? Stream.of(fault.chain())
                : (fault.cells().isEmpty() ? Stream.of("its scan-out") : fault.cells().stream())
                        .map(cell -> fault.chain() + " stuck at " + fault.value() + " before " + cell);
    }
}
