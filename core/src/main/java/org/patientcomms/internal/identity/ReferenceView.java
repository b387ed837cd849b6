package org.patientcomms.internal.identity;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/**
 * What one Reference says of its target.
 *
 * @param declaredType its {@code type}
 */
public record ReferenceView(
    @Nullable String url, @Nullable String declaredType, @Nullable IdentifierValue identifier) {

  public static final ReferenceView NONE = new ReferenceView(null, null, null);

  private static final String DEFINITIONS = "http://hl7.org/fhir/StructureDefinition/";
  private static final Set<String> ELEMENTS =
      Set.of("id", "extension", "reference", "type", "identifier", "display");

  public static ReferenceView of(Node reference) {
    return new ReferenceView(
        reference.text("reference"),
        reference.text("type"),
        IdentifierValue.of(reference.one("identifier")));
  }

  /** Returns what one of a resource's elements refers to. */
  public static List<ReferenceView> allIn(Node resource, String element) {
    return resource.all(element).stream().map(ReferenceView::of).toList();
  }

  /** Returns the resource type that a {@code Reference.type} names. */
  public static @Nullable String typeNamed(@Nullable String declared) {
    if (declared == null || !Primitive.URI.accepts(declared)) {
      return null;
    }
    return declared.startsWith(DEFINITIONS) ? declared.substring(DEFINITIONS.length()) : declared;
  }

  /** The tree has no definitions, so a Reference is known by its shape. */
  static boolean isReference(Node element) {
    if (element.resourceType() != null
        || (element.text("reference") == null && !element.one("identifier").has("value"))) {
      return false;
    }
    for (int slot = 0; slot < element.size(); slot++) {
      if (!ELEMENTS.contains(element.name(slot))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the type of its target, if the target is at hand or the reference shows it. */
  public @Nullable String type(Scope scope) {
    Node target = scope.resolve(url);
    String type = target != null ? target.resourceType() : url == null ? null : Link.typeOf(url);
    return type == null ? typeNamed(declaredType) : type;
  }

  /** Returns the identifiers that its URL searches for, if it is a conditional reference. */
  public List<IdentifierValue> searched() {
    return url == null || url.indexOf('?') < 0 ? List.of() : Query.parse(url).identifiers();
  }

  /** Returns its own identifier, and then those that it searches for. */
  public List<IdentifierValue> identifiers() {
    List<IdentifierValue> searched = searched();
    if (identifier == null) {
      return searched;
    }
    return searched.isEmpty()
        ? List.of(identifier)
        : Stream.concat(Stream.of(identifier), searched.stream()).toList();
  }

  /** Returns the identifier that is all that it has to go by, as such or as a search. */
  public @Nullable IdentifierValue soleIdentifier() {
    List<IdentifierValue> all = identifiers();
    return all.size() == 1 && (url == null || identifier == null) ? all.get(0) : null;
  }

  /** Whether it is to another type, or has no name but those of another reference. */
  public boolean namesNoOtherThan(ReferenceView other, Scope scope, String type) {
    // With no name, it was found by an identifier that has no system.
    if (isNameless() || (url != null && url.indexOf('?') >= 0)) {
      return false;
    }
    if ((url == null || url.equals(other.url))
        && (identifier == null || identifier.isSameAs(other.identifier))) {
      return true;
    }
    String shown = type(scope);
    return shown != null && !shown.equals(type);
  }

  /** Whether it has at most a display to go by. */
  public boolean isNameless() {
    return url == null && identifier == null;
  }

  public boolean hasBadNhsNumber() {
    for (IdentifierValue token : identifiers()) {
      if (token.isBadNhsNumber()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String toString() {
    return "Mention[hidden]";
  }
}
