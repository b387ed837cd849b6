package org.patientcomms.fhir.internal.definitions;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.tree.Primitive;
import tools.jackson.core.io.SerializedString;

/**
 * R4 with the one element that Notify adds to a Digital Letter's JSON: {@code
 * subject.recipientAddress}.
 */
public final class DigitalLetterJson implements Definitions {
  public static final DigitalLetterJson INSTANCE = new DigitalLetterJson();

  private final Definitions r4 = Release.R4.definitions();
  private final TypeDef letter;

  private DigitalLetterJson() {
    TypeDef string = r4.datatype("string");
    TypeDef address =
        new TypeDef(
            "an address",
            TypeDef.Kind.DATATYPE,
            () -> List.of(own("lines", 0, string, true), own("postcode", 1, string, false)));
    TypeDef reference = r4.datatype("Reference");
    TypeDef subject =
        new TypeDef(
            reference.name(),
            reference.kind(),
            () ->
                Stream.concat(
                        reference.elements().stream(),
                        Stream.of(
                            own("recipientAddress", reference.elements().size(), address, false)))
                    .toList());
    TypeDef document = requireNonNull(r4.resource("DocumentReference"));
    letter =
        new TypeDef(
            document.name(),
            document.kind(),
            () ->
                document.elements().stream()
                    .map(
                        element ->
                            element.name().equals("subject") ? element.ofType(subject) : element)
                    .toList());
  }

  @Override
  public Release release() {
    return Release.R4;
  }

  @Override
  public Definitions inXml() {
    return r4;
  }

  @Override
  public @Nullable TypeDef resource(@Nullable String name) {
    return letter.name().equals(name) ? letter : r4.resource(name);
  }

  @Override
  public TypeDef datatype(String name) {
    return r4.datatype(name);
  }

  /** Its strings are marked as attributes, which can have no extensions. */
  private static ElementDef own(String name, int order, TypeDef type, boolean repeats) {
    boolean isString = type.kind() == TypeDef.Kind.PRIMITIVE;
    return new ElementDef(
        name,
        new SerializedString(name),
        name,
        order,
        false,
        repeats,
        isString,
        type,
        isString ? Primitive.STRING : null,
        Set.of(),
        List.of(),
        null);
  }
}
