package faultline.server.design;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.Collections;
import java.util.List;

/** How a log counts patterns: by their labels, or else by their position from 1, or by their position from 0. */
final class PatternNumbers {
    /** With each test of a number, since one pattern of a tester's file may be read as several, of which the last is whole. */
    private final ListMultimap<Integer, Integer> positions = ArrayListMultimap.create();

    private final List<GivenTest> tests;
    private final int[] numbers;

    PatternNumbers(List<GivenTest> tests, boolean fromZero) {
        this.tests = tests;
        numbers = new int[tests.size()];
        boolean labelled =
                !fromZero && tests.stream().allMatch(test -> test.name().matches("[0-9]{1,9}"));
        for (int i = 0; i < tests.size(); i++) {
            numbers[i] = labelled
                    ? Integer.parseInt(tests.get(i).name())
                    : i == 0 ? (fromZero ? 0 : 1) : numbers[i - 1] + (isPartOfOne(i - 1, i) ? 0 : 1);
            positions.put(numbers[i], i);
        }
    }

    int number(int position) {
        return numbers[position];
    }

    boolean has(int number) {
        return positions.containsKey(number);
    }

    /** Empty unless exactly one pattern has the number. */
    List<Integer> positions(int number) {
        List<Integer> found = positions.get(number);
        return found.stream().allMatch(position -> position.equals(found.get(0)) || isPartOfOne(found.get(0), position))
                ? found
                : List.of();
    }

    String whyUnknown(int number) {
        if (has(number)) {
            return "more than one pattern has the number " + number;
        }
        return "there is no pattern " + number + ": the patterns are numbered from "
                + Collections.min(positions.keySet()) + " to "
                + Collections.max(positions.keySet())
                + (number == 0 ? " (for a log that counts from 0, give diagnose --first-pattern 0)" : "");
    }

    private boolean isPartOfOne(int position, int other) {
        return tests.get(position).span().equals(tests.get(other).span())
                && tests.get(position).name().equals(tests.get(other).name());
    }
}
