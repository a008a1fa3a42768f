package faultline.server.cli.patterns;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.TextFile;
import faultline.server.cli.run.CommonFlags;
import faultline.server.cli.run.ExitCode;
import faultline.server.cli.run.Terminal;
import faultline.server.cli.run.Verb;
import faultline.server.jobs.Shard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the shares' own verb with their flags, and has it take their results in place of its search or simulation. */
@Command(
        name = "merge",
        description = "Join the shares of 'atpg --shard' or 'grade --shard' into the whole job's result.")
public final class MergeVerb extends Verb {
    private static final int MISSING_SHOWN = 20;

    @Parameters(index = "0", paramLabel = "NETLIST", description = "The circuit.")
    Path netlist = Path.of("");

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "PART", description = "The file of each share.")
    List<Path> parts = new ArrayList<>();

    @Option(
            names = "--bound-out",
            paramLabel = "FILE",
            description = "For atpg: write the faults that prove the lower bound.")
    @Nullable
    Path boundFile;

    @Mixin
    FaultReportFlag faultReport = new FaultReportFlag();

    @Mixin
    SignoffFlags signoffFlags = new SignoffFlags();

    @Mixin
    CommonFlags flags = new CommonFlags();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public ExitCode run(Terminal terminal) throws IOException {
        Map<Path, ShareFile> shares = wholeSet();
        ShareFile first = shares.values().iterator().next();
        Verb verb;
        if (first.verb().equals("atpg")) {
            AtpgVerb atpg = new AtpgVerb();
            parse(atpg, first);
            atpg.shard.toMerge = shares;
            verb = atpg;
        } else {
            GradeVerb grade = new GradeVerb();
            parse(grade, first);
            grade.shard.toMerge = shares;
            verb = grade;
        }
        return verb.run(terminal);
    }

    /** A flag of the merge wins, so that a library may have moved. */
    private void parse(Verb verb, ShareFile share) {
        Map<String, List<String>> all = new LinkedHashMap<>(share.flags());
        all.putAll(share.files());
        Objects.requireNonNull(spec)
                .commandLine()
                .getParseResult()
                .matchedOptions()
                .forEach(option -> all.put(option.longestName(), ShardFlag.valuesOf(option)));
        List<String> patterns = Objects.requireNonNullElse(all.remove(ShardFlag.PATTERNS), List.of());
        List<String> words = new ArrayList<>();
        all.forEach((flag, values) -> values.forEach(value -> words.add(value.isEmpty() ? flag : flag + "=" + value)));
        words.addAll(List.of("--", netlist.toString()));
        words.addAll(patterns);
        new CommandLine(verb)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .parseArgs(words.toArray(String[]::new));
    }

    /** Every share of one job once, in order. The job is the one that most of the files belong to. */
    private Map<Path, ShareFile> wholeSet() {
        List<String> refusals = new ArrayList<>();
        List<Map.Entry<Path, ShareFile>> read = new ArrayList<>();
        for (Path part : parts) {
            Optional<ShareFile> share = Optional.of(part)
                    .filter(Files::exists)
                    .flatMap(
                            path -> ShareFile.parse(TextFile.read(path).source().text()));
            share.ifPresentOrElse(
                    found -> read.add(Map.entry(part, found)),
                    () -> refusals.add(part
                            + (Files.exists(part) ? ": this is cut off, or is no share" : ": there is no such file")));
        }
        Multiset<String> jobs = LinkedHashMultiset.create(
                Lists.transform(read, share -> share.getValue().job()));
        String job = jobs.stream().max(Comparator.comparingInt(jobs::count)).orElse("");
        Map<Integer, Map.Entry<Path, ShareFile>> byNumber = new TreeMap<>();
        int count = 0;
        for (Map.Entry<Path, ShareFile> part : read) {
            ShareFile share = part.getValue();
            String which = part.getKey() + ": share " + share.shard();
            if (!share.job().equals(job)) {
                refusals.add(which + " belongs to '" + share.job() + "', and the others to '" + job + "'");
                continue;
            }
            count = share.shard().count();
            Map.Entry<Path, ShareFile> earlier =
                    byNumber.putIfAbsent(share.shard().number(), part);
            if (earlier != null) {
                refusals.add(which + " is repeated: " + earlier.getKey() + " holds it too");
            } else if (share.isStopped()) {
                refusals.add(which + " was cut off before its end");
            }
        }
        int shards = count;
        List<Shard> missing = IntStream.rangeClosed(1, shards)
                .filter(number -> !byNumber.containsKey(number))
                .mapToObj(number -> new Shard(number, shards))
                .toList();
        if (!missing.isEmpty()) {
            refusals.add((missing.size() == 1 ? "share " : "shares ") + Phrases.firstOf(missing, MISSING_SHOWN)
                    + (missing.size() == 1 ? " is" : " are") + " missing");
        }
        refuse(refusals);
        Map<Path, ShareFile> shares = new LinkedHashMap<>();
        byNumber.values().forEach(part -> shares.put(part.getKey(), part.getValue()));
        return shares;
    }

    static void refuse(List<String> refusals) {
        if (!refusals.isEmpty()) {
            throw new InputException(String.join("; ", refusals) + ". The other shares need not run again");
        }
    }
}
