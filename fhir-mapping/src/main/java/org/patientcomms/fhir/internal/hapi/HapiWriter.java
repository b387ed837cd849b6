package org.patientcomms.fhir.internal.hapi;

import static java.util.Objects.requireNonNull;

import ca.uhn.fhir.context.BaseRuntimeChildDefinition;
import org.hl7.fhir.instance.model.api.IBase;
import org.hl7.fhir.r4.model.DecimalType;
import org.hl7.fhir.r4.model.Extension;
import org.hl7.fhir.r4.model.PrimitiveType;
import org.hl7.fhir.r4.model.Resource;
import org.jspecify.annotations.Nullable;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.HapiDefinitions;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/**
 * Makes fresh HAPI objects from a checked tree. References stay strings, so encoding alters
 * nothing.
 */
public final class HapiWriter {

  private final HapiDefinitions definitions = Release.R4.hapi();

  public Resource write(Node resource) {
    TypeDef type = definitions.typeOf(resource);
    return (Resource) fill(definitions.hapiResource(type.name()).newInstance(), resource, type);
  }

  private IBase fill(IBase object, Node node, TypeDef type) {
    for (ElementDef element : type.elementsOf(node)) {
      for (Node item : node.all(element.name())) {
        BaseRuntimeChildDefinition hapi = element.hapi();
        if (hapi != null) {
          hapi.getMutator().addValue(object, item(item, element));
        } else if (element.repeats()) {
          ((PrimitiveType<?>) object).addExtension((Extension) item(item, element));
        } else {
          ((PrimitiveType<?>) object).setId(item.value());
        }
      }
    }
    return object;
  }

  private IBase item(Node node, ElementDef element) {
    TypeDef type = element.type();
    if (type.kind() == TypeDef.Kind.ANY_RESOURCE) {
      return write(node);
    }
    if (type.kind() == TypeDef.Kind.XHTML) {
      return XhtmlNodes.parse(requireNonNull(node.canonical()));
    }
    return fill(instance(element, node.value()), node, type);
  }

  private static IBase instance(ElementDef element, @Nullable String text) {
    if (element.type().name().equals("Extension")) {
      return new Extension();
    }
    // Only this constructor keeps a decimal's own digits.
    if (element.primitive() == Primitive.DECIMAL && text != null) {
      return new DecimalType(text);
    }
    BaseRuntimeChildDefinition hapi = requireNonNull(element.hapi());
    IBase object =
        hapi.getChildByName(element.name()).newInstance(hapi.getInstanceConstructorArguments());
    if (text != null) {
      ((PrimitiveType<?>) object).setValueAsString(text);
    }
    return object;
  }
}
