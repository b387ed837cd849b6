package org.patientcomms.datatypes;

import jakarta.validation.Valid;
import java.util.Optional;
import org.patientcomms.internal.records.Choice;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.records.RefersTo;
import org.patientcomms.internal.records.ValueOrExtension;
import org.patientcomms.internal.tree.Primitive;

/**
 * A FHIR Annotation: a remark, with who made it and when.
 *
 * @param authorReference the author, as a reference
 * @param authorString the author, by name instead
 * @param time when it was made
 * @param text the remark in Markdown; required, unless an extension stands in for it
 * @param extras all else
 */
@ElementRules
public record Note(
    @Choice("author") Optional<@Valid @RefersTo(RefersTo.AUTHOR) Ref> authorReference,
    @Choice("author") Optional<@Lexical(Primitive.STRING) String> authorString,
    Optional<FhirDateTime> time,
    @ValueOrExtension Optional<@Lexical(Primitive.STRING) String> text,
    Extras extras) {

  /** Returns a note with no author or time. */
  public static Note of(String text) {
    return new Note(
        Optional.empty(), Optional.empty(), Optional.empty(), Optional.of(text), Extras.none());
  }

  @Override
  public String toString() {
    return "Note[hidden]";
  }
}
