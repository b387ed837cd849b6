package org.patientcomms.fhir.internal.definitions;

import ca.uhn.fhir.context.BaseRuntimeChildDefinition;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.tree.Primitive;
import tools.jackson.core.io.SerializedString;

/**
 * One element of a type, or one variant of a choice element.
 *
 * @param name its name on the wire, with the type for a choice
 * @param jsonName the same, ready to be written
 * @param baseName its name without the type
 * @param order its place among its siblings, which the variants of a choice share
 * @param isAttribute whether XML has it as an attribute, so that it can have no extensions
 * @param primitive the form of its value, if it is a primitive
 * @param codes the codes of its required binding, or none
 * @param targets the types that it may refer to, or none for any
 * @param hapi HAPI's own definition, if this is from {@link HapiDefinitions} and HAPI has one
 */
public record ElementDef(
    String name,
    SerializedString jsonName,
    String baseName,
    int order,
    boolean isRequired,
    boolean repeats,
    boolean isAttribute,
    TypeDef type,
    @Nullable Primitive primitive,
    Set<String> codes,
    List<String> targets,
    @Nullable BaseRuntimeChildDefinition hapi) {

  static final Comparator<ElementDef> ORDER = Comparator.comparingInt(ElementDef::order);

  /** Interns the names, as the records' component names are, so that most compare by identity. */
  public ElementDef {
    name = name.intern();
    baseName = baseName.intern();
  }

  ElementDef ofType(TypeDef other) {
    return new ElementDef(
        name,
        jsonName,
        baseName,
        order,
        isRequired,
        repeats,
        isAttribute,
        other,
        primitive,
        codes,
        targets,
        hapi);
  }

  public boolean isModifier() {
    return name.equals("modifierExtension") || name.equals("implicitRules");
  }

  public boolean isChoice() {
    return name.length() != baseName.length();
  }

  /** Returns the JSON type of a primitive's value. */
  public JsonValue.Kind jsonKind() {
    return primitive == Primitive.BOOLEAN
        ? JsonValue.Kind.BOOLEAN
        : primitive == Primitive.DECIMAL
                || primitive == Primitive.INTEGER
                || primitive == Primitive.UNSIGNED_INT
                || primitive == Primitive.POSITIVE_INT
            ? JsonValue.Kind.NUMBER
            : JsonValue.Kind.STRING;
  }

  /** Returns a primitive's text as the tree holds it. */
  public String valueOf(String text) {
    return primitive == Primitive.BASE64 ? primitive.withoutLayout(text) : text;
  }
}
