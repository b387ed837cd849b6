package org.patientcomms.examples.spring;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.util.List;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.Problem;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.fhir.OperationOutcomes;
import org.patientcomms.letter.DigitalLetter;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.patientcomms.pdf.LetterPdfs;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Takes PDFs, and sends those that are whole and nobody else's as Digital Letters. */
@RestController
class LetterController {

  record NewLetter(@NotNull NhsNumber patient, @NotBlank String title, @NotNull Bytes pdf) {}

  record Receipt(String reference, List<Problem> warnings) {}

  private final Letters letters;
  private final MeshFolders mesh;
  private final OdsCode sender;
  private final String senderName;

  LetterController(
      Letters letters,
      MeshFolders mesh,
      @Value("${trust.ods-code}") String sender,
      @Value("${trust.name}") String senderName) {
    this.letters = letters;
    this.mesh = mesh;
    this.sender = OdsCode.parse(sender);
    this.senderName = senderName;
  }

  @PostMapping("/letters")
  ResponseEntity<?> create(@Valid @RequestBody NewLetter given) throws IOException {
    DigitalLetter letter =
        DigitalLetter.builder()
            .patient(given.patient())
            .sender(sender, senderName)
            .pdf(given.pdf().toByteArray(), given.title())
            .build();
    List<Problem> problems = LetterPdfs.check(letter);
    if (problems.stream().anyMatch(Problem::isError)) {
      return refusal(problems);
    }
    letters.save(new StoredLetter(letter));
    mesh.send(letter);
    return ResponseEntity.status(HttpStatus.CREATED).body(new Receipt(letter.id(), problems));
  }

  @GetMapping("/letters/{reference}")
  ResponseEntity<DigitalLetter> letter(@PathVariable String reference) {
    return ResponseEntity.of(letters.findById(reference).map(StoredLetter::letter));
  }

  @GetMapping("/patients/{patient}/letters")
  List<String> lettersOf(@PathVariable NhsNumber patient) {
    return letters.findByNhsNumberOrderByReference(patient.digits()).stream()
        .map(StoredLetter::reference)
        .toList();
  }

  /** All that this controller builds from is the client's, so a refusal is the client's fault. */
  @ExceptionHandler
  ResponseEntity<String> refuse(InvalidRecordException refused) {
    return refusal(refused.problems());
  }

  private static ResponseEntity<String> refusal(List<Problem> problems) {
    return ResponseEntity.status(422)
        .header("Content-Type", "application/fhir+json")
        .body(OperationOutcomes.toJson(problems));
  }
}
