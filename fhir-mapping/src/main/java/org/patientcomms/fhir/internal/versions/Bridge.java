package org.patientcomms.fhir.internal.versions;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.tree.Node;

/**
 * Some elements of one R4 type, and their counterparts in another version.
 *
 * @param r4 the elements' names on the wire in R4
 * @param other their names in the other version
 * @param crossing how they cross, or null if each keeps its name
 */
record Bridge(List<String> r4, List<String> other, @Nullable Crossing crossing) {

  /** Makes the target's elements as well as it can. What it loses is noticed and carried. */
  interface Crossing {
    Node cross(Node source, Converter.Types types, Converter converter, Place at);
  }

  /**
   * One element and its counterpart, either of which may stand inside a wrapper: {@code
   * reason.concept}.
   *
   * @param sharesWrapper whether it joins the first wrapper that has room, or gets one of its own
   */
  record Route(String r4, String other, boolean sharesWrapper) {

    private void cross(
        Node source, Converter.Types types, Converter converter, Node.Builder target, Place at) {
      List<String> from = List.of((converter.toR4() ? other : r4).split("\\."));
      List<String> to = List.of((converter.toR4() ? r4 : other).split("\\."));
      ElementDef leaf = leaf(types.to(), to);
      List<Node> items =
          from.size() == 1
              ? source.all(from.get(0))
              : source.all(from.get(0)).stream()
                  .flatMap(wrapper -> wrapper.all(from.get(1)).stream())
                  .toList();
      Converter.Types inner = types.at(String.join(".", from), String.join(".", to));
      List<Node> fitted =
          converter.fitAll(items, leaf(types.from(), from), leaf, inner, at.child(from.get(0)));
      List<Node> placed = new ArrayList<>(target.take(to.get(0)));
      for (Node item : to.size() == 1 || !leaf.repeats() ? fitted : List.<Node>of()) {
        boolean joins =
            to.size() == 2 && sharesWrapper && !placed.isEmpty() && !placed.get(0).has(leaf.name());
        if (joins) {
          placed.set(0, placed.get(0).with(leaf.name(), item));
        } else {
          placed.add(to.size() == 1 ? item : Node.EMPTY.with(leaf.name(), item));
        }
      }
      if (to.size() == 2 && leaf.repeats() && !fitted.isEmpty()) {
        Node first = placed.isEmpty() ? Node.EMPTY : placed.remove(0);
        placed.add(0, first.with(leaf.name(), fitted));
      }
      ElementDef outer = requireNonNull(types.to().element(to.get(0)));
      placed.removeIf(
          wrapper ->
              to.size() == 2
                  && outer.type().required().stream()
                      .anyMatch(needed -> !wrapper.has(needed.get(0).name())));
      target.set(outer.name(), outer.repeats() ? placed : placed.stream().limit(1).toList());
    }

    private static ElementDef leaf(TypeDef type, List<String> path) {
      ElementDef first = requireNonNull(type.element(path.get(0)));
      return path.size() == 1 ? first : requireNonNull(first.type().element(path.get(1)));
    }
  }

  static Route route(String r4, String other) {
    return new Route(r4, other, false);
  }

  /** Joins routes that share an element, and so must cross together. */
  static Bridge of(Route... routes) {
    return new Bridge(
        heads(routes, Route::r4),
        heads(routes, Route::other),
        (source, types, converter, at) -> {
          Node.Builder target = Node.builder();
          for (Route route : routes) {
            route.cross(source, types, converter, target, at);
          }
          return target.build();
        });
  }

  /** Returns this bridge with one step before the way out of R4, and one after the way in. */
  Bridge around(UnaryOperator<Node> leavingR4, BiFunction<Node, Node, Node> enteredR4) {
    Crossing inner = requireNonNull(crossing);
    return new Bridge(
        r4,
        other,
        (source, types, converter, at) ->
            converter.toR4()
                ? enteredR4.apply(source, inner.cross(source, types, converter, at))
                : inner.cross(leavingR4.apply(source), types, converter, at));
  }

  private static List<String> heads(Route[] routes, Function<Route, String> side) {
    return Stream.of(routes).map(side).map(path -> path.split("\\.", 2)[0]).distinct().toList();
  }
}
