package org.patientcomms.fhir;

import org.patientcomms.Result;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.documents.Source;
import org.patientcomms.fhir.internal.versions.Conversion;

/**
 * Converts a CommunicationRequest or a HealthcareService between R4 and R5 or DSTU2, without
 * changing what it means.
 *
 * <p>Each element goes to its counterpart, and what has none travels in HL7's cross-version
 * extensions, so that there and back gives the same document. What cannot travel, or would change
 * its meaning, is an error. The input is JSON or XML, checked against its own version; the result
 * is JSON, checked against the other.
 */
public final class FhirVersions {

  /** The versions other than R4. Each needs an optional dependency, and is an error without it. */
  public enum Version {
    /** FHIR 1.0.2, which needs {@code hapi-fhir-structures-dstu2}. */
    DSTU2,
    /** FHIR 5.0.0, which needs {@code hapi-fhir-structures-r5}. */
    R5
  }

  private FhirVersions() {}

  /** Converts text of another version to R4. */
  public static Result<String> toR4(String text, Version from) {
    return Conversion.run(Source.of(text), release(from), Release.R4);
  }

  /** Converts bytes of another version, decoded as {@link FhirMapper#read(byte[])} does, to R4. */
  public static Result<String> toR4(byte[] text, Version from) {
    return Conversion.run(Source.of(text), release(from), Release.R4);
  }

  /** Converts R4 text to another version. */
  public static Result<String> fromR4(String text, Version to) {
    return Conversion.run(Source.of(text), Release.R4, release(to));
  }

  /** Converts R4 bytes, decoded as {@link FhirMapper#read(byte[])} does, to another version. */
  public static Result<String> fromR4(byte[] text, Version to) {
    return Conversion.run(Source.of(text), Release.R4, release(to));
  }

  private static Release release(Version version) {
    return switch (version) {
      case DSTU2 -> Release.DSTU2;
      case R5 -> Release.R5;
    };
  }
}
