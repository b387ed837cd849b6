package org.patientcomms.datatypes;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.tree.Node;

/**
 * An extension: a URL with either a value or further extensions. A value of a type that has no
 * accessor here is kept all the same.
 *
 * <p>Immutable and thread-safe. It is checked against R4 when its record is written.
 */
@NeedsModule
public final class FhirExtension {

  private static final String VALUE = "value";

  private final Node node;

  FhirExtension(Node node) {
    this.node = node;
  }

  /**
   * Returns an extension with a primitive value.
   *
   * @param type the name of a primitive type, such as {@code string}, {@code code} or {@code
   *     boolean}
   * @param text the value as FHIR spells it, such as {@code true}
   */
  public static FhirExtension of(String url, String type, String text) {
    String capitalized =
        type.isEmpty() ? type : Character.toUpperCase(type.charAt(0)) + type.substring(1);
    return withValue(url, capitalized, Node.of(text));
  }

  /** Returns an extension whose value is a CodeableConcept. */
  public static FhirExtension of(String url, Concept concept) {
    return withValue(url, "CodeableConcept", Binder.write(concept));
  }

  /** Returns an extension whose value is a Coding. */
  public static FhirExtension of(String url, Code code) {
    return withValue(url, "Coding", Binder.write(code));
  }

  /** Returns an extension whose value is a Reference. */
  public static FhirExtension of(String url, Ref ref) {
    return withValue(url, "Reference", Binder.write(ref));
  }

  /** Returns an extension that is made of others. */
  public static FhirExtension of(String url, List<FhirExtension> parts) {
    return new FhirExtension(
        Node.builder()
            .add("url", url)
            .addAll("extension", parts.stream().map(FhirExtension::node).toList())
            .build());
  }

  /**
   * Returns the extension that says why a value is missing, such as {@code unknown} or {@code
   * masked}.
   */
  public static FhirExtension dataAbsent(String reason) {
    return of("http://hl7.org/fhir/StructureDefinition/data-absent-reason", "code", reason);
  }

  private static FhirExtension withValue(String url, String type, Node value) {
    return new FhirExtension(Node.builder().add("url", url).add(VALUE + type, value).build());
  }

  /** Returns the URL that says what the extension means. */
  public String url() {
    return requireNonNullElse(node.text("url"), "");
  }

  /** Returns the value as FHIR spells it, if it is a primitive. */
  public Optional<String> text() {
    return IntStream.range(0, node.size())
        .mapToObj(node::name)
        .filter(name -> name.startsWith(VALUE))
        .findFirst()
        .map(node::text);
  }

  /** Returns the value if it is a CodeableConcept. */
  public Optional<Concept> concept() {
    return value("CodeableConcept", Concept.class);
  }

  /** Returns the value if it is a Coding. */
  public Optional<Code> code() {
    return value("Coding", Code.class);
  }

  /** Returns the value if it is a Reference. */
  public Optional<Ref> ref() {
    return value("Reference", Ref.class);
  }

  /** Returns the extensions that this one is made of. */
  public List<FhirExtension> parts() {
    return node.all("extension").stream().map(FhirExtension::new).toList();
  }

  private <T> Optional<T> value(String type, Class<T> record) {
    return node.all(VALUE + type).stream().findFirst().map(value -> Binder.read(record, value));
  }

  Node node() {
    return node;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FhirExtension that && node.equals(that.node);
  }

  @Override
  public int hashCode() {
    return node.hashCode();
  }

  @Override
  public String toString() {
    return "FhirExtension[hidden]";
  }
}
