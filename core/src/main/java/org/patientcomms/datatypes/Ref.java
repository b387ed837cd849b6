package org.patientcomms.datatypes;

import jakarta.validation.Valid;
import java.util.Optional;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.tree.Primitive;

/**
 * A FHIR Reference: a URL, an identifier, a display, or any of them together.
 *
 * @param reference a relative, absolute, versioned, {@code urn:} or {@code #contained} URL
 * @param type the target's resource type
 * @param identifier the target's business identifier
 * @param display a name for people
 * @param extras all else
 */
@ElementRules
public record Ref(
    Optional<@Lexical(Primitive.REFERENCE) String> reference,
    Optional<@Lexical(Primitive.URI) String> type,
    Optional<@Valid BusinessId> identifier,
    Optional<@Lexical(Primitive.STRING) String> display,
    Extras extras) {

  private static final Ref EMPTY =
      new Ref(
          Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Extras.none());

  /** Returns a reference by URL, such as {@code Patient/7}. */
  public static Ref of(String url) {
    return EMPTY.withReference(url);
  }

  /** Returns a reference by identifier alone. */
  public static Ref of(BusinessId identifier) {
    return EMPTY.withIdentifier(identifier);
  }

  /** Returns a reference that only names its target. */
  public static Ref ofDisplay(String display) {
    return EMPTY.withDisplay(display);
  }

  /** Returns a copy with this URL. */
  public Ref withReference(String url) {
    return new Ref(Optional.of(url), type, identifier, display, extras);
  }

  /** Returns a copy with this resource type. */
  public Ref withType(String type) {
    return new Ref(reference, Optional.of(type), identifier, display, extras);
  }

  /** Returns a copy with this identifier. */
  public Ref withIdentifier(BusinessId identifier) {
    return new Ref(reference, type, Optional.of(identifier), display, extras);
  }

  /** Returns a copy with this display. */
  public Ref withDisplay(String display) {
    return new Ref(reference, type, identifier, Optional.of(display), extras);
  }

  /** Returns the value of the identifier, if it is in the given system. */
  public Optional<String> identifierIn(String system) {
    return identifier
        .filter(id -> id.system().equals(Optional.of(system)))
        .flatMap(BusinessId::value);
  }

  @Override
  public String toString() {
    return "Ref[hidden]";
  }
}
