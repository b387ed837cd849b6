package org.patientcomms.fhir.internal.hapi;

import ca.uhn.fhir.model.api.annotation.Child;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hl7.fhir.instance.model.api.IBase;
import org.hl7.fhir.instance.model.api.IBaseResource;
import org.hl7.fhir.r4.model.Base;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.DomainResource;
import org.hl7.fhir.r4.model.IdType;
import org.hl7.fhir.r4.model.PrimitiveType;
import org.hl7.fhir.r4.model.Reference;
import org.hl7.fhir.r4.model.Resource;
import org.hl7.fhir.utilities.xhtml.XhtmlNode;
import org.jspecify.annotations.Nullable;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.fhir.internal.text.Narratives;
import org.patientcomms.internal.problems.ElementCounter;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/**
 * Turns one HAPI resource into a tree. It reads fields through the runtime accessors, since most
 * getters create what they do not find. What HAPI would call empty is taken to be absent.
 */
public final class HapiReader {

  private final Definitions definitions = Release.R4.hapi();
  private final ElementCounter counter = new ElementCounter();

  /** How to refer to each contained or bundled object, for references that hold only the object. */
  private final IdentityHashMap<IBaseResource, String> addresses = new IdentityHashMap<>(2);

  private final Set<IBaseResource> addressedById =
      Collections.newSetFromMap(new IdentityHashMap<>(2));

  public Node read(Resource resource, Place at) {
    counter.count(1);
    return resource(resource, false, at, 1);
  }

  private Node resource(Resource resource, boolean isContained, Place at, int depth) {
    TypeDef type = definitions.resource(resource.fhirType());
    if (type == null) {
      throw new Unreadable(
          Rule.RESOURCE_TYPE, "must be, and hold only, resources of the types that FHIR R4 has");
    }
    noteAddresses(resource);
    Node node = children(resource, type, Node.resource(type.name()), at, depth);
    IdType id = resource.hasIdElement() ? resource.getIdElement() : new IdType();
    node = node.with("id", node.one("id").withValue(idOf(resource, id)));
    // HAPI keeps a version in the id, and its encoder moves it to meta.
    if (!isContained && id.hasVersionIdPart() && !node.one("meta").has("versionId")) {
      node = node.with("meta", node.one("meta").with("versionId", Node.of(id.getVersionIdPart())));
    }
    return node;
  }

  /** HAPI's parser puts an entry's {@code urn:} in place of an id that is missing or the same. */
  private @Nullable String idOf(Resource resource, IdType id) {
    String part = id.getIdPart();
    if (part == null || !part.startsWith("urn:")) {
      return part != null && part.startsWith("#") ? part.substring(1) : part;
    }
    return part.startsWith(Primitive.UUID_URN) && addressedById.contains(resource)
        ? part.substring(Primitive.UUID_URN.length())
        : null;
  }

  private void noteAddresses(Resource resource) {
    if (resource instanceof DomainResource container && container.hasContained()) {
      container.getContained().stream()
          .filter(inner -> inner != null && inner.hasIdElement())
          .forEach(inner -> addresses.put(inner, "#" + idOf(inner, inner.getIdElement())));
    }
    if (resource instanceof Bundle bundle && bundle.hasEntry()) {
      for (Bundle.BundleEntryComponent entry : bundle.getEntry()) {
        Resource held = entry == null ? null : entry.getResource();
        if (entry == null || held == null || !entry.hasFullUrl()) {
          continue;
        }
        addresses.put(held, entry.getFullUrl());
        // Both a PUT and the profile's Binary/<id> show that there was an id.
        if (held.fhirType().equals("Binary")
            || (entry.hasRequest()
                && (held.fhirType() + "/" + entry.getFullUrl().replace(Primitive.UUID_URN, ""))
                    .equals(entry.getRequest().getUrl()))) {
          addressedById.add(held);
        }
      }
    }
  }

  private Node children(IBase object, TypeDef type, Node.Builder node, Place at, int depth) {
    if (declaresOwnElements(object.getClass())) {
      at.error(
          Rule.HAPI_OBJECT,
          "is of a class that declares elements of its own; encode it with HAPI, and read the text");
    }
    int order = -1;
    for (ElementDef element : type.elements()) {
      if (element.order() != order) {
        order = element.order();
        for (IBase value : valuesOf(object, element)) {
          if (value != null) {
            add(value, element, type, node, at, depth + 1);
          }
        }
      }
    }
    return node.build();
  }

  private static List<? extends IBase> valuesOf(IBase object, ElementDef element) {
    if (element.hapi() != null) {
      return element.hapi().getAccessor().getValues(object);
    }
    PrimitiveType<?> primitive = (PrimitiveType<?>) object;
    if (element.repeats()) {
      return primitive.hasExtension() ? primitive.getExtension() : List.of();
    }
    return primitive.hasIdElement() ? List.of(primitive.getIdElement()) : List.of();
  }

  private void add(
      IBase value, ElementDef first, TypeDef owner, Node.Builder node, Place at, int depth) {
    ElementDef element = first.isChoice() ? variantOf(value, first, owner) : first;
    if (element == null) {
      if (!value.isEmpty()) {
        at.child(first.baseName())
            .error(Rule.TYPE, "must have one of the types that R4 allows here");
      }
      return;
    }
    Node item = item(value, element, at.child(element.name(), node.count(element.name())), depth);
    if (!item.isEmpty()) {
      counter.count(depth);
      node.add(element.name(), item);
    }
  }

  private static @Nullable ElementDef variantOf(IBase value, ElementDef first, TypeDef owner) {
    String type = ((Base) value).fhirType();
    ElementDef variant =
        owner.element(first.baseName() + Character.toUpperCase(type.charAt(0)) + type.substring(1));
    return variant == null && value instanceof org.hl7.fhir.r4.model.Quantity
        ? owner.element(first.baseName() + "Quantity")
        : variant;
  }

  private Node item(IBase value, ElementDef element, Place at, int depth) {
    // Empty children are not counted, so this only stops an object that holds itself.
    if (depth > Limits.DEPTH + 2) {
      throw Limits.tooDeep();
    }
    if (value instanceof Resource resource) {
      return resource(resource, element.name().equals("contained"), at, depth);
    }
    if (value instanceof XhtmlNode div) {
      return div.isEmpty()
          ? Node.EMPTY
          : Narratives.parse(XhtmlNodes.toText(div), Release.R4, counter, depth, at);
    }
    Node.Builder node = Node.builder();
    if (value instanceof PrimitiveType<?> primitive) {
      String text = primitive.getValueAsString();
      node.value(text == null ? null : element.valueOf(text));
    }
    Node read = children(value, element.type(), node, at, depth);
    return value instanceof Reference reference
            && reference.getResource() != null
            && !read.has("reference")
        ? linked(read, reference.getResource(), at)
        : read;
  }

  private Node linked(Node reference, IBaseResource target, Place at) {
    String address = addresses.get(target);
    if (address == null
        && target instanceof Resource resource
        && resource.hasIdElement()
        && resource.getIdElement().hasIdPart()) {
      IdType id = resource.getIdElement();
      address =
          id.isLocal() || id.hasResourceType() || id.getIdPart().startsWith("urn:")
              ? id.getValue()
              : resource.fhirType() + "/" + id.getIdPart();
    }
    if (address == null) {
      at.error(
          Rule.HAPI_OBJECT,
          "holds a resource without an id; give it one, and contain it if it has no address");
      return reference.with("display", Node.of("unknown"));
    }
    return reference.with("reference", Node.of(address));
  }

  /** A subclass's own {@code @Child} fields are not in R4's definitions, and would be lost. */
  private static boolean declaresOwnElements(Class<?> type) {
    for (Class<?> own = type;
        own != null && !own.getName().startsWith("org.hl7.fhir.");
        own = own.getSuperclass()) {
      if (Stream.of(own.getDeclaredFields())
          .anyMatch(field -> field.isAnnotationPresent(Child.class))) {
        return true;
      }
    }
    return false;
  }
}
