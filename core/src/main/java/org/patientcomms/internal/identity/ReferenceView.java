package org.patientcomms.internal.identity;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/**
 * What one Reference says of its target.
 *
 * @param declaredType its {@code type}
 * @param from the outermost resource that it stands in
 */
public record ReferenceView(
    @Nullable String url,
    @Nullable String declaredType,
    @Nullable IdentifierValue identifier,
    Located from) {

  public static final ReferenceView NONE = ofUrl(null, Located.NONE);

  private static final String DEFINITIONS = "http://hl7.org/fhir/StructureDefinition/";
  // The last is Notify's own, in a Digital Letter.
  private static final Set<String> ELEMENTS =
      Set.of("id", "extension", "reference", "type", "identifier", "display", "recipientAddress");

  public static ReferenceView of(Node reference, Located in) {
    return new ReferenceView(
        reference.text("reference"),
        reference.text("type"),
        IdentifierValue.timeless(reference.one("identifier")),
        in.outermost());
  }

  public static ReferenceView ofUrl(@Nullable String url, Located in) {
    return new ReferenceView(url, null, null, in.outermost());
  }

  public ReferenceView with(@Nullable String otherUrl, @Nullable IdentifierValue otherIdentifier) {
    return new ReferenceView(otherUrl, declaredType, otherIdentifier, from);
  }

  /** Returns its target, if that is at hand. */
  public Optional<Located> target() {
    return Optional.ofNullable(from.follow(url));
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
  public @Nullable String type() {
    Node target = from.resolve(url);
    String type = target != null ? target.resourceType() : url == null ? null : Link.typeOf(url);
    return type == null ? typeNamed(declaredType) : type;
  }

  public boolean mayBeTo(List<String> types) {
    String shown = type();
    return shown == null || types.contains(shown);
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
  public boolean namesNoOtherThan(ReferenceView other, String type) {
    // With no name, it was found by an identifier that has no system.
    if (isNameless() || (url != null && url.indexOf('?') >= 0)) {
      return false;
    }
    if ((url == null || url.equals(other.url))
        && (identifier == null || identifier.equals(other.identifier))) {
      return true;
    }
    String shown = type();
    return shown != null && !shown.equals(type);
  }

  /** Whether it has at most a display to go by. */
  public boolean isNameless() {
    return url == null && identifier == null;
  }

  public boolean hasBadNhsNumber() {
    return (identifier != null && identifier.isBadNhsNumber())
        || (!searched().isEmpty() && searched().stream().anyMatch(IdentifierValue::isBadNhsNumber));
  }

  @Override
  public String toString() {
    return "ReferenceView[hidden]";
  }
}
