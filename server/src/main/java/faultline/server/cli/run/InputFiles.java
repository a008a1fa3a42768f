package faultline.server.cli.run;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.annotation.FaultModel;
import faultline.grammar.bench.BenchReader;
import faultline.grammar.formats.CompanionFile;
import faultline.grammar.formats.NetlistReader;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.tester.PatternFiles;
import faultline.grammar.text.InputException;
import faultline.grammar.text.Phrases;
import faultline.grammar.text.Problem;
import faultline.grammar.text.SourceText;
import faultline.grammar.text.Span;
import faultline.grammar.text.TextFile;
import faultline.grammar.text.TextStream;
import faultline.grammar.text.Word;
import faultline.server.design.BorrowedTests;
import faultline.server.design.ClockRaces;
import faultline.server.design.Design;
import faultline.server.design.GivenTest;
import faultline.server.design.NeighbourFiles;
import faultline.server.design.OwnTests;
import faultline.server.jobs.Constraints;
import faultline.solver.fault.Fault;
import faultline.solver.work.Budget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens what a verb reads, and remembers it so that nothing is written over it by accident. */
public final class InputFiles implements NeighbourFiles {
    /** Stands for standard input. */
    public static final Path STANDARD_INPUT = Path.of("-");

    private final CommonFlags flags;
    private final Terminal terminal;
    private final Budget budget;
    private final List<Path> opened = new ArrayList<>();
    private final Map<Path, TextFile> files = new HashMap<>();
    private @Nullable TextFile standardInput;

    InputFiles(CommonFlags flags, Terminal terminal, Budget budget) {
        this.flags = flags;
        this.terminal = terminal;
        this.budget = budget;
    }

    public TextFile file(Path path) {
        if (!path.equals(STANDARD_INPUT)) {
            opened.add(path);
            // A pipe can be read only once.
            return files.computeIfAbsent(path, TextFile::read);
        }
        try {
            // It can be read only once, and a second use must not see an empty file.
            standardInput = standardInput != null ? standardInput : TextFile.read("(standard input)", terminal.in());
            return standardInput;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public TextStream.Source stream(Word path) {
        Path file = TextFile.beside(path);
        return Files.isRegularFile(file) ? stream(file) : NeighbourFiles.super.stream(path);
    }

    /** A file that is read as a stream. Standard input and a pipe can be read only once, so they are held. */
    public TextStream.Source stream(Path path) {
        if (path.equals(STANDARD_INPUT)) {
            return TextStream.Source.of(text(path));
        }
        opened.add(path);
        return TextStream.Source.of(path);
    }

    public SourceText text(Path path) {
        return file(path).source();
    }

    @Override
    public SourceText read(Word path) {
        protect(path);
        return TextFile.readBeside(path);
    }

    /** A netlist of any format with the annotations beside it and those of {@code --annotations}, whatever problems it has. */
    public Netlist netlist(Path path) {
        if (CompanionFile.isOne(path)) {
            throw new InputException(path + ": this holds annotations; name the netlist beside it, and it is read too");
        }
        return netlist(text(path));
    }

    public Netlist netlist(SourceText source) {
        List<SourceText> libraries = flags.liberty.stream().map(this::text).toList();
        flags.liberty.forEach(files::remove);
        Optional<Path> companion = CompanionFile.of(Path.of(source.name()))
                .filter(file ->
                        Files.exists(file) && flags.annotations.stream().noneMatch(given -> isSameFile(given, file)));
        List<SourceText> annotations = Stream.concat(companion.stream(), flags.annotations.stream())
                .map(this::text)
                .toList();
        Netlist netlist = Design.read(new NetlistReader(libraries, flags.top, annotations, this::read, null), source);
        netlist.soundAnnotations(Annotation.ObserveLog.class)
                .forEach(line -> line.files().forEach(this::protect));
        return netlist;
    }

    /** What a part answered, and to which patterns, cannot be made again. So it is an input even if the verb skips it. */
    private void protect(Word path) {
        try {
            opened.add(TextFile.beside(path));
        } catch (InvalidPathException e) {
            // No such file can exist, so none can be overwritten.
        }
    }

    /** A netlist that is free of errors. One warning of each kind goes to standard error. */
    public Design design(Path path) {
        Netlist netlist = netlist(path);
        InputException.throwErrors(netlist.problems());
        Warnings.digest(netlist.problems()).forEach(terminal.err()::println);
        Design design = design(netlist);
        InputException.throwErrors(Constraints.problems(design, budget));
        return design;
    }

    /** The same for a design that runs by its own clocks, to which the rules of scan do not apply. */
    public Design designWithoutScan(Path path) {
        Netlist netlist = netlist(path);
        List<Problem> problems = netlist.problems().stream()
                .filter(problem -> !problem.code().matches("scan.*|unknown-source"))
                .toList();
        InputException.throwErrors(problems);
        Warnings.digest(problems).forEach(terminal.err()::println);
        if (flags.model.models.stream().anyMatch(model -> model != FaultModel.STUCK_AT)) {
            throw new InputException("a sequence or a waveform is graded for stuck-at faults only");
        }
        return design(netlist).forStuckAt();
    }

    /** The design of a netlist that has a circuit, as the flags and its own lines say. */
    public Design design(Netlist netlist) {
        return accepted(new Design(netlist, flags.model.mode(netlist, this, terminal)));
    }

    /** The design, ready for the tests of a file. */
    public Design accepting(Design design, @Nullable Path patterns) {
        if (patterns == null) {
            return design;
        }
        SourceText text = text(patterns);
        return isAnnotated(patterns, text)
                ? design.acceptingVectors(BorrowedTests.unusualVectors(design, BenchReader.read(text), this))
                : design.accepting(text);
    }

    private static boolean isAnnotated(Path patterns, SourceText text) {
        return OutputFiles.extension(patterns).equals("bench") || BorrowedTests.areIn(text);
    }

    /** The tests of a pattern file or of another annotated netlist; without a path, the design's own. */
    public List<GivenTest> tests(Design design, @Nullable Path patterns) {
        if (patterns == null) {
            return new OwnTests(design, this).requireAll();
        }
        SourceText text = text(patterns);
        if (isAnnotated(patterns, text)) {
            Netlist other = BenchReader.read(text);
            BorrowedTests.ignoredLines(other).forEach(terminal.err()::println);
            return BorrowedTests.of(design, other, this);
        }
        List<GivenTest> tests = GivenTest.inFile(design, text);
        if (tests.isEmpty()) {
            terminal.warn(text.name() + " holds no patterns");
        }
        warnOfSkippedVectors(design, text);
        ClockRaces.warning(design, tests).ifPresent(terminal.err()::println);
        return tests;
    }

    public void warnOfSkippedVectors(Design design, SourceText patterns) {
        List<Span> skipped = PatternFiles.skippedVectors(patterns, design.netlist());
        if (!skipped.isEmpty()) {
            terminal.warn(skipped.get(0).location() + ": skipped " + Phrases.count(skipped.size(), "vector")
                    + " without the 'N:' that other lines have; number every line or none");
        }
    }

    /** The faults of a list, each once. */
    public List<Fault> faults(Design design, Path list) {
        SourceText text = text(list);
        List<Span> skipped = new ArrayList<>();
        List<Fault> faults =
                design.faultsIn(text, skipped::add).stream().distinct().toList();
        if (!skipped.isEmpty()) {
            terminal.warn(skipped.get(0).location() + ": skipped " + Phrases.count(skipped.size(), "fault")
                    + " on clock or unused pins, which no vector tests");
        }
        if (faults.isEmpty()) {
            terminal.warn(text.name() + " holds no faults");
        }
        return faults;
    }

    /** Keeps a file that another verb has read from being overwritten. */
    public void protect(Path path) {
        opened.add(path);
    }

    /** The name of each file that has been read, by its SHA-256. */
    public Map<String, String> digests() {
        if (standardInput != null || opened.stream().anyMatch(OutputFiles::isStream)) {
            throw new InputException(
                    "shares and their merge must all read the same inputs, so name files, and no pipe");
        }
        Map<String, String> names = new TreeMap<>();
        for (Path path : opened.stream().distinct().filter(Files::exists).toList()) {
            try {
                names.put(
                        MoreFiles.asByteSource(path).hash(Hashing.sha256()).toString(),
                        String.valueOf(path.getFileName()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return names;
    }

    boolean wasRead(Path path) {
        return opened.stream().anyMatch(input -> isSameFile(input, path));
    }

    static boolean isSameFile(Path a, Path b) {
        try {
            return Files.isRegularFile(b) && Files.isSameFile(a, b);
        } catch (IOException e) {
            return false;
        }
    }
}
