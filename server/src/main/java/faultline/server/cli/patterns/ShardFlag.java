package faultline.server.cli.patterns;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.server.cli.run.CommonFlags;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.Report;
import faultline.server.cli.run.Run;
import faultline.server.design.Design;
import faultline.server.jobs.Shard;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code --shard}, with which a verb does one share of its faults; and the shares that {@code merge} hands to the same verb. */
final class ShardFlag {
    static final int MOST_SHARDS = 100_000;
    static final String PATTERNS = "PATTERNS";

    /** These may differ from share to share. */
    private static final Set<String> OF_ONE_RUN =
            Set.of("--shard", "--output", "--json", "--threads", "--time-limit", "--work");

    private static final List<String> OF_THE_MERGE =
            List.of("--report", "--pin-report", "--html-report", "--bound-out");

    @Option(
            names = "--shard",
            paramLabel = "K/N",
            order = 830,
            description = "Do only the K-th of N shares of the faults, and write it to -o for 'merge'.")
    @Nullable
    String shard;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec verb;

    /** In the order of their numbers. */
    Map<Path, ShareFile> toMerge = Map.of();

    boolean isSet() {
        return shard != null;
    }

    boolean isMerging() {
        return !toMerge.isEmpty();
    }

    /** Call it once all inputs are read. {@code unshared} are the verb's flags that need all faults at once. */
    Report share(
            Design design,
            List<Fault> faults,
            CommonFlags flags,
            Run run,
            Function<List<Fault>, Object> work,
            String... unshared) {
        Shard place = place();
        ParseResult given = Objects.requireNonNull(verb).commandLine().getParseResult();
        for (String flag : Iterables.concat(OF_THE_MERGE, List.of(unshared))) {
            if (given.hasMatchedOption(flag)) {
                throw new InputException(flag
                        + (OF_THE_MERGE.contains(flag)
                                ? " is about the whole job, so give it to 'merge'"
                                : " needs all faults at once, so it cannot go with --shard"));
            }
        }
        Path file = flags.outputFile()
                .orElseThrow(() -> new InputException("--shard needs -o, the file that the share is written to"));
        Map<String, List<String>> values = new TreeMap<>();
        Map<String, List<String>> files = new TreeMap<>();
        given.matchedOptions().stream()
                .filter(option -> !OF_ONE_RUN.contains(option.longestName()))
                .forEach(option -> (option.auxiliaryTypes()[0] == Path.class ? files : values)
                        .put(option.longestName(), valuesOf(option)));
        given.matchedPositionals().stream().skip(1).forEach(patterns -> files.put(PATTERNS, valuesOf(patterns)));
        Map<String, String> inputs = run.inputs().digests();
        List<Fault> own = place.of(faults);
        Budget budget = run.budget();
        Object result = work.apply(own);
        ShareFile share = new ShareFile(
                ShareFile.FORMAT,
                verb.userObject() instanceof AtpgVerb ? "atpg" : "grade",
                place,
                values,
                files,
                inputs,
                digest(design, faults),
                budget.isCancelled(),
                budget.isExhausted(),
                new Gson().toJsonTree(result));
        return new Report()
                .put("shard", place.toString())
                .put("faults", own.size())
                .row(
                        "share",
                        place + ", with " + own.size() + " of " + Phrases.count(faults.size(), "fault")
                                + (share.isLimited() ? "; stopped early" : ""))
                .row("written to", file)
                .jsonProduct(out -> out.append(new Gson().toJson(share)).append('\n'))
                .exit(ExitCode.of(false, share.isLimited()));
    }

    /** The shares' results, once the same inputs are read as for them. */
    <T> List<T> results(
            Design design, List<Fault> faults, Run run, Class<T> type, Function<T, @Nullable List<?>> rows) {
        Map<String, String> inputs = run.inputs().digests();
        String faultList = digest(design, faults);
        List<String> refusals = new ArrayList<>();
        List<T> results = new ArrayList<>();
        toMerge.forEach((path, share) -> {
            run.inputs().protect(path);
            Set<String> other = new TreeSet<>(Maps.filterKeys(share.inputs(), hash -> !inputs.containsKey(hash))
                    .values());
            Optional<T> result = parse(share, type)
                    .filter(found -> Optional.ofNullable(rows.apply(found))
                            .filter(all ->
                                    all.size() == share.shard().of(faults).size())
                            .isPresent());
            if (!share.inputs().keySet().equals(inputs.keySet())) {
                refusals.add(path + ": share " + share.shard() + " was made from other inputs"
                        + (other.isEmpty() ? "" : ": its " + String.join(" and ", other) + " differs"));
            } else if (!share.faultList().equals(faultList) || result.isEmpty()) {
                refusals.add(path + ": share " + share.shard() + " holds other faults than this job");
            } else if (share.isLimited()) {
                run.terminal()
                        .warn(path + ": a limit ended share " + share.shard() + ", so it may leave faults undecided");
            }
            result.ifPresent(results::add);
        });
        MergeVerb.refuse(refusals);
        return results;
    }

    private static <T> Optional<T> parse(ShareFile share, Class<T> type) {
        try {
            return Optional.ofNullable(new Gson().fromJson(share.result(), type));
        } catch (JsonParseException e) {
            return Optional.empty();
        }
    }

    /** A file is named so that it is found from any folder. */
    static List<String> valuesOf(ArgSpec argument) {
        if (argument instanceof OptionSpec option && option.arity().max() == 0) {
            return List.of("");
        }
        return argument.originalStringValues().stream()
                .map(value -> argument.auxiliaryTypes()[0] == Path.class
                        ? Path.of(value).toAbsolutePath().toString()
                        : value)
                .toList();
    }

    private Shard place() {
        Matcher numbers = Pattern.compile("([0-9]{1,9})/([0-9]{1,9})").matcher(String.valueOf(shard));
        if (!numbers.matches()) {
            throw new InputException("--shard takes K/N, such as 1/4, not " + Phrases.quote(String.valueOf(shard)));
        }
        Shard place = new Shard(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
        CommonFlags.requireRange("N of --shard K/N", place.count(), 1, MOST_SHARDS);
        CommonFlags.requireRange("K of --shard K/N", place.number(), 1, place.count());
        return place;
    }

    private static String digest(Design design, List<Fault> faults) {
        return Hashing.sha256()
                .hashString(String.join("\n", design.names(faults)), StandardCharsets.UTF_8)
                .toString();
    }
}
