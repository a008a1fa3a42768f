package faultline.grammar.logic;

import faultline.grammar.logic.Proposition.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * An expression laid flat, so that nothing has to recurse on it.
 *
 * @param variables in the order in which they first appear
 * @param operations each distinct one once, after its operands
 */
public record FlatProposition(Proposition root, List<Integer> variables, List<Operation> operations) {
    public static FlatProposition of(Proposition root) {
        Set<Integer> variables = new LinkedHashSet<>();
        List<Operation> operations = new ArrayList<>();
        IdentityHashMap<Operation, Iterator<Proposition>> unvisited = new IdentityHashMap<>();
        Deque<Proposition> path = new ArrayDeque<>(List.of(root));
        while (!path.isEmpty()) {
            if (path.peek() instanceof Operation operation) {
                Iterator<Proposition> operands = unvisited.computeIfAbsent(
                        operation, key -> key.operands().iterator());
                if (!operands.hasNext()) {
                    operations.add(operation);
                    path.pop();
                } else {
                    Proposition operand = operands.next();
                    if (!(operand instanceof Operation inner && unvisited.containsKey(inner))) {
                        path.push(operand);
                    }
                }
            } else if (path.pop() instanceof Proposition.Variable variable) {
                variables.add(variable.index());
            }
        }
        return new FlatProposition(root, List.copyOf(variables), operations);
    }

    /** The expression's value, given that of its constants, its variables, and each operator on its operands. */
    public <T> T fold(
            Function<Boolean, T> constant,
            IntFunction<T> variable,
            BiFunction<Proposition.Operator, List<T>, T> operator) {
        IdentityHashMap<Proposition, T> values = new IdentityHashMap<>();
        Function<Proposition, T> valueOf = logic -> logic instanceof Proposition.Constant fixed
                ? constant.apply(fixed.value())
                : logic instanceof Proposition.Variable free
                        ? variable.apply(free.index())
                        : Objects.requireNonNull(values.get(logic));
        for (Operation operation : operations) {
            List<T> operands = operation.operands().stream().map(valueOf).toList();
            values.put(operation, operator.apply(operation.operator(), operands));
        }
        return valueOf.apply(root);
    }

    /** The expression with another in place of each variable. */
    public Proposition with(IntFunction<Proposition> replacement) {
        return fold(Proposition::of, replacement, Operation::new);
    }

    /** Whether no variable or part is used twice. Only then is it sure to be unknown no more often than its truth table. */
    public boolean isReadOnce() {
        int uses = 1;
        for (Operation operation : operations) {
            for (Proposition operand : operation.operands()) {
                uses += operand instanceof Proposition.Constant ? 0 : 1;
            }
        }
        return operations.isEmpty() || uses == variables.size() + operations.size();
    }
}
