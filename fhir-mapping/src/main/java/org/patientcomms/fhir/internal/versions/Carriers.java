package org.patientcomms.fhir.internal.versions;

import static java.util.Objects.requireNonNullElse;

import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Node;

/**
 * HL7's cross-version extensions, which carry one version's elements inside another's.
 *
 * <p>A value goes in {@code value[x]} if the host version has its type. If not, a primitive goes as
 * a string, and anything else as one extension for each child. Where the element is a choice and
 * its type does not show, a {@code _datatype} extension names it.
 */
final class Carriers {

  private static final String EXTENSION = "extension";
  private static final String URL = "url";
  private static final String DATATYPE = "http://hl7.org/fhir/StructureDefinition/_datatype";
  private static final String STRING = "valueString";

  private final Definitions home;
  private final Definitions host;

  /** Makes the carriers of one version's elements in another. */
  Carriers(Definitions home, Definitions host) {
    this.home = home;
    this.host = host;
  }

  /** Returns one extension for each item of each of a node's elements. */
  List<Node> pack(Node elements, Converter.Types types, Converter out, Place at) {
    return parts(
        elements, types.from(), element -> prefix(types.fromPath()) + element.baseName(), out, at);
  }

  /**
   * Returns a host's node without the carriers of a home type's elements, which go in the map by
   * name.
   */
  Node takeOut(Node node, TypeDef type, String path, Map<String, List<Node>> carriers) {
    if (!node.has(EXTENSION)) {
      return node;
    }
    String prefix = prefix(path);
    List<Node> others = new ArrayList<>();
    for (Node extension : node.all(EXTENSION)) {
      String url = requireNonNullElse(extension.text(URL), "");
      ElementDef element =
          url.startsWith(prefix)
              ? elementOf(extension, type, url.substring(prefix.length()))
              : null;
      if (element == null || element.name().equals(EXTENSION)) {
        others.add(extension);
      } else {
        carriers.computeIfAbsent(element.name(), unused -> new ArrayList<>()).add(extension);
      }
    }
    return node.with(EXTENSION, others);
  }

  /** Returns the item that a carrier holds. */
  Node unpack(Node carrier, ElementDef element, Converter in, Place at) {
    TypeDef type = element.type();
    ElementDef value = valueOf(carrier);
    if (value != null) {
      boolean isSame =
          type.kind() == TypeDef.Kind.PRIMITIVE
              ? value.primitive() != null
              : value.type().name().equals(type.name());
      if (isSame) {
        return in.convert(
            withoutTag(carrier.one(value.name())),
            value.type(),
            type,
            paths(value.type(), type),
            at);
      }
    } else if (type.kind() == TypeDef.Kind.DATATYPE || type.kind() == TypeDef.Kind.BACKBONE) {
      Node.Builder item = Node.builder().add("id", carrier.text("id"));
      for (Node part : withoutTag(carrier).all(EXTENSION)) {
        ElementDef child = elementOf(part, type, requireNonNullElse(part.text(URL), ""));
        if (child == null) {
          item.add(
              EXTENSION, in.convert(part, extension(host), extension(home), paths(type, type), at));
        } else {
          item.add(child.name(), unpack(part, child, in, at));
        }
      }
      return item.build();
    }
    at.error(
        Rule.NOT_CONVERTIBLE,
        "has a cross-version extension for "
            + element.baseName()
            + " whose value is not of that element's type");
    return Node.EMPTY;
  }

  private List<Node> parts(
      Node node, TypeDef type, Function<ElementDef, String> url, Converter out, Place at) {
    List<Node> parts = new ArrayList<>();
    for (ElementDef element : type.elementsOf(node)) {
      for (Node item : node.all(element.name())) {
        parts.add(
            carrier(item, element, out, at.child(element.name()))
                .add(URL, url.apply(element))
                .build());
      }
    }
    return parts;
  }

  private Node.Builder carrier(Node item, ElementDef element, Converter out, Place at) {
    TypeDef type = element.type();
    ElementDef same =
        extension(host)
            .element(
                "value" + Character.toUpperCase(type.name().charAt(0)) + type.name().substring(1));
    if (same != null && type.kind() != TypeDef.Kind.BACKBONE) {
      return Node.builder()
          .add(same.name(), out.convert(item, type, same.type(), paths(type, same.type()), at));
    }
    List<Node> tag =
        element.isChoice()
            ? List.of(Node.builder().add(URL, DATATYPE).add(STRING, type.name()).build())
            : List.of();
    if (type.kind() == TypeDef.Kind.PRIMITIVE) {
      TypeDef string = host.datatype("string");
      return Node.builder()
          .add(
              STRING,
              out.convert(item, type, string, paths(type, string), at).toBuilder()
                  .addAll(EXTENSION, tag));
    }
    if (type.kind() == TypeDef.Kind.XHTML || type.kind() == TypeDef.Kind.ANY_RESOURCE) {
      at.error(
          Rule.NOT_CONVERTIBLE,
          "has no counterpart in " + host.release() + ", and no extension can hold it");
      return Node.builder();
    }
    Node.Builder carrier =
        Node.builder()
            .add("id", item.text("id"))
            .addAll(EXTENSION, tag)
            .addAll(
                EXTENSION,
                parts(item.without("id").without(EXTENSION), type, ElementDef::baseName, out, at));
    item.all(EXTENSION)
        .forEach(
            own ->
                carrier.add(
                    EXTENSION,
                    out.convert(own, extension(home), extension(host), paths(type, type), at)));
    return carrier;
  }

  /** Finds the element, or the variant of a choice, that a carrier is for. */
  private @Nullable ElementDef elementOf(Node carrier, TypeDef owner, String name) {
    String baseName = name.replace("[x]", "").replace("%5Bx%5D", "");
    ElementDef plain = owner.element(baseName);
    if (plain != null) {
      return plain.isChoice() ? null : plain;
    }
    ElementDef value = valueOf(carrier);
    String type =
        (value == null ? carrier : carrier.one(value.name()))
            .all(EXTENSION).stream()
                .filter(Carriers::isTag)
                .flatMap(tag -> Stream.ofNullable(tag.text(STRING)))
                .findFirst()
                .orElse(value == null ? "" : value.type().name());
    return owner.elements().stream()
        .filter(
            element -> element.baseName().equals(baseName) && element.type().name().equals(type))
        .findFirst()
        .orElse(null);
  }

  private @Nullable ElementDef valueOf(Node extension) {
    return extension(host).elementsOf(extension).stream()
        .filter(ElementDef::isChoice)
        .findFirst()
        .orElse(null);
  }

  private String prefix(String path) {
    return "http://hl7.org/fhir/"
        + home.release().number()
        + "/StructureDefinition/extension-"
        + path
        + ".";
  }

  private static Node withoutTag(Node node) {
    return node.with(
        EXTENSION, node.all(EXTENSION).stream().filter(extension -> !isTag(extension)).toList());
  }

  private static boolean isTag(Node extension) {
    return DATATYPE.equals(extension.text(URL));
  }

  private static TypeDef extension(Definitions version) {
    return version.datatype("Extension");
  }

  private static Converter.Types paths(TypeDef from, TypeDef to) {
    return new Converter.Types(from, to, from.name(), to.name());
  }
}
