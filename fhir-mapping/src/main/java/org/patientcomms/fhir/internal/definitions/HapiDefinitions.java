package org.patientcomms.fhir.internal.definitions;

import static java.util.Objects.requireNonNull;

import ca.uhn.fhir.context.BaseRuntimeChildDefinition;
import ca.uhn.fhir.context.BaseRuntimeElementCompositeDefinition;
import ca.uhn.fhir.context.BaseRuntimeElementDefinition;
import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.PerformanceOptionsEnum;
import ca.uhn.fhir.context.RuntimeChildAny;
import ca.uhn.fhir.context.RuntimeChildChoiceDefinition;
import ca.uhn.fhir.context.RuntimeChildExtension;
import ca.uhn.fhir.context.RuntimeResourceDefinition;
import ca.uhn.fhir.parser.DataFormatException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.patientcomms.fhir.internal.definitions.TypeDef.Kind;
import org.patientcomms.internal.tree.Primitive;
import tools.jackson.core.io.SerializedString;

/**
 * The types as the application's HAPI has them. Its lazy definitions are touched under one lock.
 */
public final class HapiDefinitions implements Definitions {

  /**
   * HAPI lets these be the value of an open type such as {@code Extension.value}; FHIR does not.
   */
  private static final Set<String> NEVER_OPEN =
      Set.of(
          "Extension",
          "Narrative",
          "xhtml",
          "ElementDefinition",
          "MarketingStatus",
          "Population",
          "ProdCharacteristic",
          "ProductShelfLife",
          "SubstanceAmount",
          "MonetaryComponent",
          "VirtualServiceDetail");

  /** What R4 says in prose of some primitives, as the records' own annotations do. */
  private static final Map<String, Primitive> NARROWED =
      Map.of(
          "Identifier.system", Primitive.ABSOLUTE_URI,
          "Coding.system", Primitive.ABSOLUTE_URI,
          "Reference.reference", Primitive.REFERENCE,
          "Attachment.contentType", Primitive.MEDIA_TYPE,
          "Binary.contentType", Primitive.MEDIA_TYPE);

  private final Release release;
  private final FhirContext context;
  private final Map<String, TypeDef> resources = new ConcurrentHashMap<>();
  private final Map<Object, TypeDef> types = new HashMap<>();
  private final TypeDef anyResource = new TypeDef("Resource", Kind.ANY_RESOURCE, List::of);

  HapiDefinitions(Release release, FhirContext context) {
    this.release = release;
    this.context = context;
    // Otherwise HAPI scans every type that the first can lead to. DSTU2's Extension needs that
    // scan.
    if (release != Release.DSTU2) {
      context.setPerformanceOptions(PerformanceOptionsEnum.DEFERRED_MODEL_SCANNING);
    }
  }

  @Override
  public Release release() {
    return release;
  }

  @Override
  public @Nullable TypeDef resource(@Nullable String name) {
    TypeDef known = name == null ? null : resources.get(name);
    return known != null || name == null || name.isBlank() ? known : loadResource(name);
  }

  public synchronized RuntimeResourceDefinition hapiResource(String name) {
    return context.getResourceDefinition(name);
  }

  @Override
  public synchronized TypeDef datatype(String name) {
    return type(requireNonNull(context.getElementDefinition(name)));
  }

  private synchronized @Nullable TypeDef loadResource(String name) {
    try {
      RuntimeResourceDefinition found = context.getResourceDefinition(name);
      // HAPI ignores case.
      return found.getName().equals(name)
          ? resources.computeIfAbsent(name, unused -> type(found))
          : null;
    } catch (DataFormatException unknown) {
      return null;
    }
  }

  private TypeDef type(BaseRuntimeElementDefinition<?> hapi) {
    Kind kind =
        switch (hapi.getChildType()) {
          case PRIMITIVE_DATATYPE, ID_DATATYPE -> Kind.PRIMITIVE;
          case PRIMITIVE_XHTML, PRIMITIVE_XHTML_HL7ORG -> Kind.XHTML;
          case RESOURCE_BLOCK -> Kind.BACKBONE;
          case COMPOSITE_DATATYPE -> Kind.DATATYPE;
          default -> hapi instanceof RuntimeResourceDefinition ? Kind.RESOURCE : Kind.ANY_RESOURCE;
        };
    if (kind == Kind.ANY_RESOURCE) {
      return anyResource;
    }
    String name = Hapi.nameOf(hapi);
    return types.computeIfAbsent(
        hapi.getImplementingClass(),
        unused -> new TypeDef(name, kind, () -> elementsOf(hapi, name, kind)));
  }

  private synchronized List<ElementDef> elementsOf(
      BaseRuntimeElementDefinition<?> hapi, String owner, Kind kind) {
    List<ElementDef> elements = new ArrayList<>();
    List<BaseRuntimeChildDefinition> children =
        hapi instanceof BaseRuntimeElementCompositeDefinition<?> composite
            ? new ArrayList<>(composite.getChildren())
            : new ArrayList<>();
    if (kind == Kind.PRIMITIVE || (release == Release.DSTU2 && kind != Kind.XHTML)) {
      supplyBaseElements(owner, kind, children, elements);
    }
    for (BaseRuntimeChildDefinition child : children) {
      int order = elements.size();
      String base = child.getElementName();
      if (child instanceof RuntimeChildExtension) {
        elements.add(element(owner, kind, base, order, datatype("Extension"), child));
      } else if (child instanceof RuntimeChildChoiceDefinition) {
        for (String name : new TreeSet<>(child.getValidChildNames())) {
          BaseRuntimeElementDefinition<?> variant = child.getChildByName(name);
          String type = Hapi.nameOf(variant);
          // HAPI also answers to names of its own, such as authorPatient.
          boolean isWireName =
              name.equals(base + Character.toUpperCase(type.charAt(0)) + type.substring(1));
          if (isWireName && !(child instanceof RuntimeChildAny && NEVER_OPEN.contains(type))) {
            elements.add(element(owner, kind, name, order, type(variant), child));
          }
        }
      } else {
        elements.add(element(owner, kind, base, order, type(child.getChildByName(base)), child));
      }
    }
    return List.copyOf(elements);
  }

  /** HAPI has no definitions for these on primitives, and lacks or misplaces them in DSTU2. */
  private void supplyBaseElements(
      String owner,
      Kind kind,
      List<BaseRuntimeChildDefinition> children,
      List<ElementDef> elements) {
    children.removeIf(
        child -> child instanceof RuntimeChildExtension || child.getElementName().equals("id"));
    if (kind == Kind.RESOURCE) {
      supply("id", "id", kind, elements);
      supply("meta", "Meta", kind, elements);
      supply("implicitRules", "uri", kind, elements);
      while (!children.isEmpty()
          && List.of("language", "text", "contained").contains(children.get(0).getElementName())) {
        BaseRuntimeChildDefinition child = children.remove(0);
        String name = child.getElementName();
        elements.add(
            element(owner, kind, name, elements.size(), type(child.getChildByName(name)), child));
      }
    } else {
      supply("id", "string", kind, elements);
    }
    supply("extension", "Extension", kind, elements);
    if (kind == Kind.RESOURCE || kind == Kind.BACKBONE) {
      supply("modifierExtension", "Extension", kind, elements);
    }
    if (owner.equals("Extension")) {
      supply("url", "uri", kind, elements);
    }
  }

  private void supply(String name, String type, Kind ownerKind, List<ElementDef> elements) {
    elements.add(
        element(
            name.equals("url") ? "Extension" : "",
            ownerKind,
            name,
            elements.size(),
            datatype(type),
            null));
  }

  private ElementDef element(
      String owner,
      Kind ownerKind,
      String name,
      int order,
      TypeDef type,
      @Nullable BaseRuntimeChildDefinition child) {
    boolean isAttribute =
        (name.equals("id") && ownerKind != Kind.RESOURCE)
            || (name.equals("url") && owner.equals("Extension"));
    Primitive primitive =
        type.kind() == Kind.PRIMITIVE
            ? NARROWED.getOrDefault(owner + "." + name, Primitive.named(type.name()))
            : null;
    return new ElementDef(
        name,
        new SerializedString(name),
        child == null ? name : child.getElementName(),
        order,
        child == null ? name.equals("url") : child.getMin() > 0,
        child == null ? type.name().equals("Extension") : child.getMax() != 1,
        isAttribute,
        type,
        primitive,
        child == null ? Set.of() : Hapi.codesOf(child),
        type.name().equals("Reference") ? Hapi.targetsOf(child) : List.of(),
        child);
  }
}
