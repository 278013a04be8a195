package dev.formwork.compiler.internal.eval;

import dev.formwork.compiler.internal.ufl.Budget;
import dev.formwork.compiler.internal.ufl.Elements;
import dev.formwork.compiler.internal.ufl.Tensor;
import dev.formwork.runtime.FormworkException;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/** The methods of values that take arguments or change something. */
final class Methods {
    private Methods() {}

    static boolean has(Object self, String name) {
        String names = self instanceof Tensor
                ? " dx sub "
                : self instanceof Space
                        ? " sub "
                        : self instanceof Dict
                                ? " get items keys values update copy "
                                : self instanceof String
                                        ? " format join "
                                        : self instanceof Sequence list && list.kind == Sequence.Kind.LIST
                                                ? " append extend pop copy "
                                                : "";
        return Vocabulary.lists(names, name);
    }

    static Object call(Object self, Arguments in) {
        if (self instanceof Tensor tensor) {
            return in.function.equals("dx")
                    ? TensorWords.partials(tensor, in.listOrRest(), in.calculus())
                    : Subscripts.get(
                            Sequence.tuple(Elements.split(tensor, in.calculus().dimension())), in.get(0, "i"));
        } else if (self instanceof Space space) {
            return space.sub(Values.integer(in.get(0, "i")));
        } else if (self instanceof Dict dict) {
            return ofDict(dict, in);
        } else if (self instanceof Sequence list) {
            return ofList(list, in);
        } else if (in.function.equals("format")) {
            return interpolate((String) self, "\\{}", in.rest(0));
        }
        StringJoiner joined = new StringJoiner((String) self);
        for (Object item : Values.items(in.get(0, "items"))) {
            Sequence.checkLength(joined.add(Values.string(item)).length());
        }
        return Values.paid(joined.toString());
    }

    private static Object ofList(Sequence list, Arguments in) {
        switch (in.function) {
            case "append" -> list.addAll(List.of(in.get(0, "item")));
            case "extend" -> list.addAll(Values.items(in.get(0, "items")));
            case "pop" -> {
                int position = Subscripts.position(Numbers.integer(in.integer(0, "index", -1)), list.items.size());
                Budget.steps((list.items.size() - position) / 64);
                return list.items.remove(position);
            }
            default -> {
                return Sequence.list(list.items);
            }
        }
        return Values.NONE;
    }

    private static Object ofDict(Dict dict, Arguments in) {
        return switch (in.function) {
            case "get" -> {
                Object fallback = Objects.requireNonNullElse(in.optional(1, "default"), Values.NONE);
                yield Objects.requireNonNullElse(dict.get(in.get(0, "key")), fallback);
            }
            case "keys" -> Sequence.list(Values.items(dict));
            case "values" ->
                Sequence.list(dict.entries().stream().map(Dict.Entry::value).toList());
            case "items" ->
                Sequence.list(dict.entries().stream()
                        .map(entry -> Sequence.pair(entry.key(), entry.value()))
                        .toList());
            case "update" -> {
                Dict.copyOf(in.get(0, "other")).entries().forEach(entry -> dict.put(entry.key(), entry.value()));
                yield Values.NONE;
            }
            default -> Dict.copyOf(dict);
        };
    }

    /** Puts values in the place of a pattern's matches. */
    static String interpolate(String template, String placeholder, List<Object> values) {
        String[] pieces = Values.paid(template).split(placeholder, -1);
        if (pieces.length != values.size() + 1) {
            throw new FormworkException("the string has " + (pieces.length - 1)
                    + " places (only %d, %s and {} count) for " + values.size() + " values");
        }
        StringBuilder text = new StringBuilder(pieces[0]);
        for (int k = 0; k < values.size(); k++) {
            Sequence.checkLength(text.append(Values.text(values.get(k), 0))
                    .append(pieces[k + 1])
                    .length());
        }
        return Values.paid(text.toString());
    }
}
