package faultline.grammar.text;

import java.util.Arrays;

/** The one stretch outside of which two texts are alike. It ran from {@code start} to {@code oldEnd}, now to {@code newEnd}. */
public record TextChange(int start, int oldEnd, int newEnd) {
    /** Arrays are compared many times faster than strings are, letter by letter. */
    private static final int CHUNK = 4096;

    public static TextChange between(String before, String after) {
        int shorter = Math.min(before.length(), after.length());
        char[] left = new char[CHUNK];
        char[] right = new char[CHUNK];
        int head = 0;
        while (head + CHUNK <= shorter && sameChunk(before, head, left, after, head, right)) {
            head += CHUNK;
        }
        while (head < shorter && before.charAt(head) == after.charAt(head)) {
            head++;
        }
        int oldEnd = before.length();
        int newEnd = after.length();
        while (Math.min(oldEnd, newEnd) - CHUNK >= head
                && sameChunk(before, oldEnd - CHUNK, left, after, newEnd - CHUNK, right)) {
            oldEnd -= CHUNK;
            newEnd -= CHUNK;
        }
        while (Math.min(oldEnd, newEnd) > head && before.charAt(oldEnd - 1) == after.charAt(newEnd - 1)) {
            oldEnd--;
            newEnd--;
        }
        return new TextChange(head, oldEnd, newEnd);
    }

    /** Where the letter at an offset of the new text stood in the old one, or -1 if it is new. */
    public int offsetBefore(int offset) {
        return offset < start ? offset : offset >= newEnd ? offset - newEnd + oldEnd : -1;
    }

    /** Whether a stretch of the new text lies wholly before the change or wholly after it. */
    public boolean spares(int from, int to) {
        return to <= start || from >= newEnd;
    }

    private static boolean sameChunk(String a, int fromA, char[] bufferA, String b, int fromB, char[] bufferB) {
        a.getChars(fromA, fromA + CHUNK, bufferA, 0);
        b.getChars(fromB, fromB + CHUNK, bufferB, 0);
        return Arrays.equals(bufferA, bufferB);
    }
}
