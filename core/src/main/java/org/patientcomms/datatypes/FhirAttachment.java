package org.patientcomms.datatypes;

import java.util.Optional;
import org.patientcomms.internal.records.BaseRules;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.ElementRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.tree.Primitive;

/**
 * A FHIR Attachment: content that is given in place or by its URL.
 *
 * @param contentType the media type; required with data
 * @param language the language of the content
 * @param data the content
 * @param url where the content is
 * @param size the number of bytes, which must match the data
 * @param hash the SHA-1 of the content
 * @param title a label for people
 * @param creation when the content was made
 * @param extras all else
 */
@ElementRules
@CheckedBy(BaseRules.OfAttachment.class)
public record FhirAttachment(
    Optional<@Lexical(Primitive.MEDIA_TYPE) String> contentType,
    Optional<@Lexical(Primitive.CODE) String> language,
    Optional<Bytes> data,
    Optional<@Lexical(Primitive.URI) String> url,
    Optional<@Lexical(Primitive.UNSIGNED_INT) Integer> size,
    Optional<Bytes> hash,
    Optional<@Lexical(Primitive.STRING) String> title,
    Optional<FhirDateTime> creation,
    Extras extras) {

  /** Returns an attachment with its content in place. */
  public static FhirAttachment of(String contentType, Bytes data) {
    return of(contentType, Optional.of(data), Optional.empty());
  }

  /** Returns an attachment whose content is elsewhere. */
  public static FhirAttachment ofUrl(String contentType, String url) {
    return of(contentType, Optional.empty(), Optional.of(url));
  }

  private static FhirAttachment of(String contentType, Optional<Bytes> data, Optional<String> url) {
    return new FhirAttachment(
        Optional.of(contentType),
        Optional.empty(),
        data,
        url,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Extras.none());
  }

  @Override
  public String toString() {
    return "FhirAttachment[hidden]";
  }
}
