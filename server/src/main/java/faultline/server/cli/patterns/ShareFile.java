package faultline.server.cli.patterns;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import faultline.server.jobs.Shard;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What {@code --shard} writes: one share's result, with all that tells which job it belongs to.
 *
 * @param flags the values of those that decide the result, apart from files
 * @param files the absolute paths that the other flags named, and PATTERNS
 * @param inputs the name of each file that was read, by its SHA-256
 * @param faultList the SHA-256 of the names of the whole job's faults
 * @param isStopped whether a signal ended the run early
 * @param isLimited whether a limit did, which leaves faults undecided
 */
record ShareFile(
        String format,
        String verb,
        Shard shard,
        Map<String, List<String>> flags,
        Map<String, List<String>> files,
        Map<String, String> inputs,
        String faultList,
        boolean isStopped,
        boolean isLimited,
        JsonElement result) {
    static final String FORMAT = "faultline share 1";

    /** Empty for a file that is cut off, or is no share. */
    static Optional<ShareFile> parse(String text) {
        try {
            return Optional.ofNullable(new Gson().fromJson(text, ShareFile.class))
                    .filter(share -> FORMAT.equals(share.format)
                            && Stream.of(
                                            share.verb,
                                            share.shard,
                                            share.flags,
                                            share.files,
                                            share.inputs,
                                            share.faultList,
                                            share.result)
                                    .allMatch(Objects::nonNull)
                            && share.verb.matches("atpg|grade")
                            && share.shard.number() >= 1
                            && share.shard.number() <= share.shard.count()
                            && share.shard.count() <= ShardFlag.MOST_SHARDS);
        } catch (JsonParseException e) {
            return Optional.empty();
        }
    }

    /** The job as a user would type it, without its files. */
    String job() {
        return verb
                + flags.entrySet().stream()
                        .map(flag -> (" " + flag.getKey() + " " + String.join(",", flag.getValue())).stripTrailing())
                        .collect(Collectors.joining())
                + " --shard K/" + shard.count();
    }
}
