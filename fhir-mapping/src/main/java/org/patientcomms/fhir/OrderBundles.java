package org.patientcomms.fhir;

import java.io.IOException;
import java.io.InputStream;
import org.hl7.fhir.r4.model.Bundle;
import org.patientcomms.erequesting.PatientRequests;
import org.patientcomms.fhir.internal.documents.Source;
import org.patientcomms.fhir.internal.mappings.OrderBundleReader;

/**
 * Finds the patient requests in an eRequesting order Bundle or a searchset, of any edition.
 *
 * <p>Requests to clinicians, letters and other resources are passed over, faults and all, unless
 * the Bundle has 10,000 faults. A faulty patient request is reported at its entry and does not hide
 * the others. Input that is no Bundle gives no requests, its problems, and a result that is not
 * complete.
 */
public final class OrderBundles {

  private OrderBundles() {}

  /** Reads JSON or XML. */
  public static PatientRequests read(String text) {
    return OrderBundleReader.read(Source.of(text));
  }

  /** Reads JSON or XML from bytes, as {@link FhirMapper#read(byte[])} does. */
  public static PatientRequests read(byte[] text) {
    return OrderBundleReader.read(Source.of(text));
  }

  /**
   * Reads JSON or XML from a stream, and leaves it open.
   *
   * @throws IOException if the stream fails
   */
  public static PatientRequests read(InputStream text) throws IOException {
    return OrderBundleReader.read(Source.of(text));
  }

  /** Reads HAPI's Bundle, and leaves it exactly as it was. */
  public static PatientRequests fromFhir(Bundle bundle) {
    return OrderBundleReader.read(Source.of(bundle));
  }
}
