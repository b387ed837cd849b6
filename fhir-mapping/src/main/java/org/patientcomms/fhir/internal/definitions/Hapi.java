package org.patientcomms.fhir.internal.definitions;

import ca.uhn.fhir.context.BaseRuntimeChildDefinition;
import ca.uhn.fhir.context.BaseRuntimeElementDefinition;
import ca.uhn.fhir.context.RuntimeChildAny;
import ca.uhn.fhir.context.RuntimeChildChoiceDefinition;
import ca.uhn.fhir.context.RuntimeChildPrimitiveBoundCodeDatatypeDefinition;
import ca.uhn.fhir.context.RuntimeChildPrimitiveEnumerationDatatypeDefinition;
import ca.uhn.fhir.context.RuntimeChildResourceDefinition;
import ca.uhn.fhir.model.api.IValueSetEnumBinder;
import ca.uhn.fhir.model.api.annotation.ResourceDef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hl7.fhir.instance.model.api.IBaseEnumFactory;
import org.jspecify.annotations.Nullable;

/** Reads single facts out of HAPI's definitions. */
final class Hapi {

  private Hapi() {}

  /** Returns FHIR's name for a type, where HAPI's differs. */
  static String nameOf(BaseRuntimeElementDefinition<?> type) {
    return switch (type.getName()) {
      case "reference" -> "Reference";
      case "SimpleQuantity", "MoneyQuantity" -> "Quantity";
      default -> type.getName();
    };
  }

  /** Returns the codes of a required binding, which is what HAPI makes an enum for. */
  @SuppressWarnings("unchecked") // HAPI pairs each enum with the factory that takes its constants.
  static Set<String> codesOf(BaseRuntimeChildDefinition child) {
    Set<String> codes = new LinkedHashSet<>();
    Object factory = child.getInstanceConstructorArguments();
    if (child instanceof RuntimeChildPrimitiveEnumerationDatatypeDefinition bound) {
      for (Enum<?> constant : bound.getBoundEnumType().getEnumConstants()) {
        if (!constant.name().equals("NULL")) {
          codes.add(((IBaseEnumFactory<Enum<?>>) factory).toCode(constant));
        }
      }
    } else if (child instanceof RuntimeChildPrimitiveBoundCodeDatatypeDefinition bound) {
      for (Enum<?> constant : bound.getBoundEnumType().getEnumConstants()) {
        codes.add(((IValueSetEnumBinder<Enum<?>>) factory).toCodeString(constant));
      }
    }
    return Collections.unmodifiableSet(codes);
  }

  /** Returns the resource types that a reference may point at, or none for any. */
  static List<String> targetsOf(@Nullable BaseRuntimeChildDefinition child) {
    List<? extends Class<?>> classes =
        child instanceof RuntimeChildResourceDefinition reference
            ? reference.getResourceTypes()
            : child instanceof RuntimeChildChoiceDefinition choice
                    && !(child instanceof RuntimeChildAny)
                ? choice.getResourceTypes()
                : List.of();
    List<String> targets = new ArrayList<>();
    for (Class<?> type : classes) {
      ResourceDef resource = type.getAnnotation(ResourceDef.class);
      if (resource == null) {
        return List.of();
      }
      targets.add(resource.name());
    }
    return List.copyOf(targets);
  }
}
