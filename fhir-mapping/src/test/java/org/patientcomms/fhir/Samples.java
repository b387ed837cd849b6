package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.tuple;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.parser.IParser;
import ca.uhn.fhir.parser.StrictErrorHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.assertj.core.groups.Tuple;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.letter.LetterSubmission;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Synthetic documents, and short ways to alter and judge them. */
final class Samples {

  static final byte[] PDF = "%PDF-1.4 Your appointment is on 9 March.\n%%EOF".getBytes(UTF_8);
  static final NhsNumber IMOGEN = new NhsNumber("9993142719");
  static final NhsNumber SOMEONE_ELSE = new NhsNumber("9990548609");

  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private Samples() {}

  static String text(String resource) {
    try (InputStream in = Samples.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ObjectNode json(String text) {
    return (ObjectNode) JSON.readTree(text);
  }

  /** Returns an object with some members set, written with single quotes for short. */
  static String with(String document, String members) {
    return json(document).setAll(json(quoted("{" + members + "}"))).toString();
  }

  static String quoted(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  static String letter() {
    return text("/samples/typical-letter.json");
  }

  static String letterWith(String members) {
    return with(letter(), members);
  }

  static String patientRequest() {
    return text("/samples/typical-au.json");
  }

  static LetterSubmission.Builder submission() {
    return LetterSubmission.builder()
        .patient(IMOGEN)
        .sender(new OdsCode("ZZ901"), "Wrenfield Hospitals")
        .addPdf(PDF);
  }

  static FhirResource resource(String singleQuoted) {
    return FhirMappers.resource(Resource.class).read(quoted(singleQuoted)).orElseThrow();
  }

  static FhirResource patient(String id, NhsNumber number) {
    return resource(
        "{'resourceType':'Patient','id':'"
            + id
            + "','identifier':[{'system':'"
            + NhsNumber.SYSTEM
            + "','value':'"
            + number.digits()
            + "'}]}");
  }

  static List<Tuple> faults(Result<?> result) {
    return faults(result.problems());
  }

  static List<Tuple> faults(List<Problem> problems) {
    return problems.stream().map(problem -> tuple(problem.path(), problem.rule())).toList();
  }

  /** Returns HAPI's parser and encoder at their most careful. */
  static IParser hapi(boolean xml) {
    return xml ? Careful.CONTEXT.newXmlParser() : Careful.CONTEXT.newJsonParser();
  }

  private static final class Careful {
    static final FhirContext CONTEXT = FhirContext.forR4();

    static {
      CONTEXT.setParserErrorHandler(new StrictErrorHandler());
      CONTEXT
          .getParserOptions()
          .setStripVersionsFromReferences(false)
          .setOverrideResourceIdWithBundleEntryFullUrl(false)
          .setAutoContainReferenceTargetsWithNoId(false);
    }
  }
}
