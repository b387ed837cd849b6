package org.patientcomms.examples.server;

import ca.uhn.fhir.rest.annotation.Operation;
import ca.uhn.fhir.rest.api.EncodingEnum;
import ca.uhn.fhir.rest.server.RestfulServerUtils;
import ca.uhn.fhir.rest.server.servlet.ServletRequestDetails;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Consumer;
import org.patientcomms.Result;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.fhir.OperationOutcomes;
import org.patientcomms.letter.LetterSubmission;

/**
 * The operation. It reads the body itself: HAPI's parser would stop at the first fault, quote the
 * patient in its reply, and quietly drop or repair others.
 */
public final class SubmitLetter {

  private static final int UNPROCESSABLE = 422;

  private final Consumer<LetterSubmission> printRoom;

  public SubmitLetter(Consumer<LetterSubmission> printRoom) {
    this.printRoom = printRoom;
  }

  @Operation(name = "$submit-letter", manualRequest = true, manualResponse = true)
  public void submit(ServletRequestDetails request) throws IOException {
    Result<LetterSubmission> letter = FhirMappers.letterSubmission().read(request.getInputStream());
    // A letter that is not to be sent is still valid. Its reply has a warning that says why.
    letter.value().filter(LetterSubmission::isToBeSent).ifPresent(printRoom);

    EncodingEnum encoding =
        RestfulServerUtils.determineResponseEncodingWithDefault(request).getEncoding();
    HttpServletResponse response = request.getServletResponse();
    response.setStatus(letter.isValid() ? HttpServletResponse.SC_OK : UNPROCESSABLE);
    response.setContentType(encoding.getResourceContentTypeNonLegacy() + ";charset=utf-8");
    encoding
        .newParser(request.getFhirContext())
        .encodeResourceToWriter(OperationOutcomes.of(letter.problems()), response.getWriter());
  }
}
