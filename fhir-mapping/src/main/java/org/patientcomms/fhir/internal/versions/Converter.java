package org.patientcomms.fhir.internal.versions;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.fhir.internal.documents.Document;
import org.patientcomms.fhir.internal.documents.Source;
import org.patientcomms.fhir.internal.text.Format;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.problems.ElementCounter;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Node;

/** Converts the nodes of one document in one direction. */
final class Converter {

  /**
   * A source type and a target type, with the paths that name their elements in extensions.
   *
   * @param fromPath such as {@code Attachment} or {@code CommunicationRequest.payload}
   */
  record Types(TypeDef from, TypeDef to, String fromPath, String toPath) {

    Types at(String fromElement, String toElement) {
      return new Types(from, to, fromPath + "." + fromElement, toPath + "." + toElement);
    }

    Types reversed() {
      return new Types(to, from, toPath, fromPath);
    }
  }

  private final Definitions from;
  private final Definitions to;
  private final Located scope;
  // Carrying converts a value twice, so this also bounds the work on values nested in one another.
  private final ElementCounter counter;
  private final Converter back;
  private final Carriers carriers;

  Converter(Definitions from, Definitions to, Node root) {
    this(from, to, Located.of(root), new ElementCounter(), null);
  }

  private Converter(
      Definitions from,
      Definitions to,
      Located scope,
      ElementCounter counter,
      @Nullable Converter back) {
    this.from = from;
    this.to = to;
    this.scope = scope;
    this.counter = counter;
    this.carriers = new Carriers(from, to);
    this.back = back == null ? new Converter(to, from, scope, counter, this) : back;
  }

  boolean toR4() {
    return to.release() == Release.R4;
  }

  Node resource(Node resource, Place at) {
    String type = requireNonNull(resource.resourceType());
    if (!BridgeTable.RESOURCES.contains(type)) {
      return resource.is("Location")
              && !List.of(from.release(), to.release()).contains(Release.DSTU2)
          ? location(resource, at)
          : unchanged(resource, at);
    }
    BridgeTable.checkMeaning(resource, from.release(), to.release(), at);
    return children(resource, new Types(from.typeOf(resource), to.typeOf(resource), type, type), at)
        .resourceType(type)
        .build();
  }

  /** Converts those of an element's items that the target element can hold. */
  List<Node> fitAll(List<Node> items, ElementDef source, ElementDef target, Types paths, Place at) {
    List<Node> fitted = new ArrayList<>();
    for (Node item : items) {
      if (fits(item, source, target)) {
        fitted.add(convert(item, source.type(), target.type(), paths, at));
      }
    }
    return fitted;
  }

  /** Converts a value between two types that are known to correspond. */
  Node convert(Node item, TypeDef source, TypeDef target, Types paths, Place at) {
    counter.count(1);
    return switch (source.kind()) {
      case XHTML -> item;
      case ANY_RESOURCE -> resource(item, at);
      case BACKBONE ->
          children(item, new Types(source, target, paths.fromPath, paths.toPath), at).build();
      default ->
          children(item, new Types(source, target, source.name(), target.name()), at)
              .value(item.value())
              .build();
    };
  }

  private boolean fits(Node item, ElementDef source, ElementDef target) {
    String text = item.value();
    if (source.primitive() != null && target.primitive() != null) {
      return (text == null || target.primitive().accepts(text))
          && (target.codes().isEmpty() || target.codes().contains(text));
    }
    TypeDef type = source.type();
    if (type.kind() != target.type().kind()
        || (type.kind() == TypeDef.Kind.DATATYPE && !type.name().equals(target.type().name()))) {
      return false;
    }
    String referredTo = target.targets().isEmpty() ? null : ReferenceView.of(item, scope).type();
    return referredTo == null || target.targets().contains(referredTo);
  }

  private Node.Builder children(Node node, Types types, Place at) {
    Map<String, List<Node>> carried = new LinkedHashMap<>();
    Node source = back.carriers.takeOut(node, types.to, types.toPath, carried);
    Node.Builder target = Node.builder();
    Node.Builder toCarry = Node.builder();
    for (Bridge bridge : bridges(source, carried.keySet(), types)) {
      Node ours = pick(source, names(bridge));
      Node restored = restore(bridge, ours, carried, types, at);
      Crossed crossed =
          restored == null ? cross(bridge, ours, types, at) : new Crossed(restored, true);
      if (restored != null) {
        back.names(bridge).forEach(carried::remove);
      }
      back.names(bridge).forEach(name -> target.addAll(name, crossed.node.all(name)));
      if (!crossed.isWhole) {
        names(bridge).forEach(name -> toCarry.set(name, ours.all(name)));
      }
    }
    carried.values().stream()
        .flatMap(List::stream)
        .forEach(
            stale ->
                target.add(
                    "extension",
                    convert(
                        stale, from.datatype("Extension"), to.datatype("Extension"), types, at)));
    return target.addAll("extension", carriers.pack(toCarry.build(), types, this, at));
  }

  /** The target's elements, and whether they alone would come back as the source's. */
  private record Crossed(Node node, boolean isWhole) {}

  private Crossed cross(Bridge bridge, Node ours, Types types, Place at) {
    if (bridge.crossing() != null) {
      Node crossed = bridge.crossing().cross(ours, types, this, at);
      return new Crossed(
          crossed,
          ours.isEmpty()
              || bridge
                  .crossing()
                  .cross(crossed, types.reversed(), back, new ProblemLog().root())
                  .equals(ours));
    }
    Node.Builder crossed = Node.builder();
    boolean isWhole = true;
    for (int slot = 0; slot < ours.size(); slot++) {
      String name = ours.name(slot);
      ElementDef source = requireNonNull(types.from.element(name));
      ElementDef target = types.to.element(name);
      int count = 0;
      for (int i = 0; i < ours.children(slot).size(); i++) {
        Node item = ours.children(slot).get(i);
        if (target != null && (count == 0 || target.repeats()) && fits(item, source, target)) {
          crossed.add(
              name,
              convert(item, source.type(), target.type(), types.at(name, name), at.child(name, i)));
          count++;
        } else {
          isWhole = false;
        }
      }
    }
    return new Crossed(crossed.build(), isWhole);
  }

  /** Returns the original that travelled in extensions, unless the elements have changed since. */
  private @Nullable Node restore(
      Bridge bridge, Node ours, Map<String, List<Node>> carried, Types types, Place at) {
    Node.Builder unpacked = Node.builder();
    for (String name : back.names(bridge)) {
      for (Node carrier : carried.getOrDefault(name, List.of())) {
        unpacked.add(
            name,
            back.carriers.unpack(
                carrier, requireNonNull(types.to.element(name)), this, at.child("extension")));
      }
    }
    Node original = unpacked.build();
    if (original.isEmpty()) {
      return null;
    }
    Node expected = back.cross(bridge, original, types.reversed(), new ProblemLog().root()).node;
    if (expected.equals(ours)) {
      return original;
    }
    at.child("extension")
        .warn(
            Rule.CARRIED_UNCHANGED,
            "has cross-version extensions for "
                + types.toPath
                + "."
                + original.name(0)
                + " that do not agree with the elements beside them, and so stay extensions");
    return null;
  }

  /** Returns the named bridges, and one for each other element that is there or is carried. */
  private List<Bridge> bridges(Node source, Set<String> carriedNames, Types types) {
    List<Bridge> bridges =
        new ArrayList<>(
            BridgeTable.of(
                toR4() ? from.release() : to.release(), toR4() ? types.toPath : types.fromPath));
    Set<String> others = new LinkedHashSet<>();
    for (int slot = 0; slot < source.size(); slot++) {
      String name = source.name(slot);
      if (bridges.stream().noneMatch(bridge -> names(bridge).contains(name))) {
        others.add(name);
      }
    }
    carriedNames.stream()
        .filter(name -> bridges.stream().noneMatch(bridge -> back.names(bridge).contains(name)))
        .forEach(others::add);
    others.forEach(name -> bridges.add(new Bridge(List.of(name), List.of(name), null)));
    return bridges;
  }

  private List<String> names(Bridge bridge) {
    return toR4() ? bridge.other() : bridge.r4();
  }

  private static Node pick(Node node, List<String> names) {
    Node.Builder picked = Node.builder();
    names.forEach(name -> picked.set(name, node.all(name)));
    return picked.build();
  }

  /** Services often contain their Locations, whose {@code physicalType} R5 merely renames. */
  private Node location(Node location, Place at) {
    String name = toR4() ? "form" : "physicalType";
    return unchanged(location.without(name), at)
        .with(toR4() ? "physicalType" : "form", location.all(name));
  }

  /** Another type's elements are not ours to map, so its JSON must be valid just as it stands. */
  private Node unchanged(Node resource, Place at) {
    Document document = new Document(to);
    Result<Located> read =
        document.run(
            log -> document.read(Source.of(Format.JSON.write(resource, from)), List.of(), false));
    if (read.isValid()) {
      at.warn(
          Rule.CARRIED_UNCHANGED, "is of a type that is not converted, and travels as it stands");
    } else {
      at.error(
          Rule.NOT_CONVERTIBLE,
          "is of a type that is not converted, and is not valid "
              + to.release()
              + " as it stands: "
              + read.problems().get(0).path()
              + " "
              + read.problems().get(0).message());
    }
    return resource;
  }
}
