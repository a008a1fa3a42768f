package faultline.server.jobs.claims;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import faultline.grammar.annotation.Annotation;
import faultline.grammar.netlist.Netlist;
import faultline.grammar.text.InputException;
import faultline.server.design.sequence.SequenceFile;
import faultline.server.jobs.sequence.SequenceGrade;
import faultline.solver.generation.FaultStatus;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** The last few finished grades of sequences. One can take minutes, and an edit of a test or a comment does not change it. */
public final class SequenceMemory {
    private static final int KEPT = 4;

    private final Cache<List<Object>, SequenceGrade> grades =
            CacheBuilder.newBuilder().maximumSize(KEPT).build();

    SequenceGrade grade(Netlist netlist, SequenceFile file, Supplier<SequenceGrade> work) {
        List<Object> key = key(netlist, file);
        SequenceGrade grade = grades.getIfPresent(key);
        if (grade == null) {
            grade = work.get();
            if (grade.comparison().isWhole() && grade.count(FaultStatus.UNDECIDED) == 0) {
                grades.put(key, grade);
            }
        }
        return grade;
    }

    private static List<Object> key(Netlist netlist, SequenceFile file) {
        Hasher texts = Hashing.sha256().newHasher();
        if (netlist.hardware().isPresent()) {
            texts.putUnencodedChars(netlist.source().text());
        } else {
            netlist.statements()
                    .forEach(line -> texts.putUnencodedChars(line.span().text() + "\n"));
        }
        netlist.soundAnnotations().stream()
                .filter(line -> !(line instanceof Annotation.Claim || line instanceof Annotation.Observation))
                .forEach(line -> texts.putUnencodedChars(line.span().text() + "\n"));
        try {
            return List.of(
                    texts.hash(),
                    netlist.hardware().map(hardware -> hardware.written().library()),
                    file.source().name(),
                    file.source().bytes().hash(Hashing.murmur3_128()),
                    file.first(),
                    String.valueOf(file.scope()));
        } catch (IOException e) {
            throw new InputException(file.source().name() + ": " + e.getMessage());
        }
    }
}
