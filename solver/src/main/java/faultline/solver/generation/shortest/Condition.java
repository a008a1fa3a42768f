package faultline.solver.generation.shortest;

import com.carrotsearch.hppc.IntStack;
import faultline.solver.circuit.Cube;
import java.util.Arrays;

/**
 * One Boolean function, with only the gates that it needs. Node 0 is false, node {@code i + 1} is input i, and the gates
 * follow in order. Literals are those of {@link NamedUnknowns}.
 */
final class Condition {
    /** For each input, the name of its variable: a bit of the vector. */
    final int[] names;

    final int[] left;
    final int[] right;
    /** For a gate, -1 if it is an XOR and 0 if it is an AND. */
    final byte[] parity;

    final int root;

    Condition(NamedUnknowns expressions, int rootLiteral) {
        int top = rootLiteral >> 1;
        boolean[] needed = new boolean[top + 1];
        needed[top] = true;
        IntStack variables = new IntStack();
        IntStack gates = new IntStack();
        for (int node = top; node > 0; node--) {
            if (needed[node] && expressions.kind(node) == NamedUnknowns.Kind.VARIABLE) {
                variables.add(node);
            } else if (needed[node]) {
                gates.add(node);
                needed[expressions.left(node) >> 1] = true;
                needed[expressions.right(node) >> 1] = true;
            }
        }
        names = new int[variables.size()];
        left = new int[1 + variables.size() + gates.size()];
        right = new int[left.length];
        parity = new byte[left.length];
        int[] renamed = new int[top + 1];
        for (int input = 0; input < names.length; input++) {
            names[input] = expressions.left(variables.peek());
            renamed[variables.pop()] = literal(input);
        }
        for (int gate = firstGate(); gate < left.length; gate++) {
            int node = gates.pop();
            left[gate] = through(renamed, expressions.left(node));
            right[gate] = through(renamed, expressions.right(node));
            parity[gate] = (byte) (expressions.kind(node) == NamedUnknowns.Kind.XOR ? -1 : 0);
            renamed[node] = 2 * gate;
        }
        root = through(renamed, rootLiteral);
    }

    static int literal(int input) {
        return 2 * input + 2;
    }

    /** A literal's image, given that of each node. */
    static int through(int[] images, int literal) {
        return images[literal >> 1] ^ (literal & 1);
    }

    static int length(byte[] cube) {
        int length = 0;
        for (byte value : cube) {
            length += value == Cube.X ? 0 : 1;
        }
        return length;
    }

    static int[] specified(byte[] cube) {
        int[] inputs = new int[length(cube)];
        for (int input = 0, count = 0; count < inputs.length; input++) {
            if (cube[input] != Cube.X) {
                inputs[count++] = input;
            }
        }
        return inputs;
    }

    int inputCount() {
        return names.length;
    }

    int firstGate() {
        return names.length + 1;
    }

    int size() {
        return left.length;
    }

    byte[] unspecified() {
        byte[] cube = new byte[names.length];
        Arrays.fill(cube, (byte) Cube.X);
        return cube;
    }

    /** The bits of a vector that this condition depends on. */
    byte[] narrow(Cube vector) {
        byte[] cube = new byte[names.length];
        for (int input = 0; input < names.length; input++) {
            cube[input] = (byte) vector.get(names[input]);
        }
        return cube;
    }

    Cube widen(byte[] cube, int width) {
        Cube.Builder vector = new Cube.Builder(width);
        for (int input = 0; input < names.length; input++) {
            vector.set(names[input], cube[input]);
        }
        return vector.build();
    }

    /** What is left of the function under a cube, by simulation with named unknowns. Its names are inputs of this one. */
    Condition under(byte[] cube) {
        NamedUnknowns rest = new NamedUnknowns(size());
        int[] images = new int[size()];
        for (int input = 0; input < names.length; input++) {
            images[input + 1] = cube[input] == Cube.X ? rest.variable(input) : cube[input];
        }
        for (int gate = firstGate(); gate < images.length; gate++) {
            int a = through(images, left[gate]);
            int b = through(images, right[gate]);
            images[gate] = parity[gate] == 0 ? rest.and(a, b) : rest.xor(a, b);
        }
        return new Condition(rest, through(images, root));
    }
}
