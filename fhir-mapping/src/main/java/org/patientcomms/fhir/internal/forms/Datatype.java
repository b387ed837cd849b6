package org.patientcomms.fhir.internal.forms;

import org.hl7.fhir.r4.model.Parameters;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.fhir.FhirMapper;
import org.patientcomms.fhir.FhirMappers;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.internal.json.JsonForm;
import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;

/**
 * A datatype on its own. It travels as the value of a parameter, and so meets the same checks as in
 * any resource.
 *
 * @param name its name in FHIR
 */
record Datatype<T>(Class<T> type, String name) {

  private static final FhirMapper<FhirResource, Parameters> CARRIER =
      FhirMappers.resource(Parameters.class);
  private static final String END = "}]}";

  JsonForm<T> toForm() {
    return new JsonForm<>(
        type,
        Limits.DOCUMENT_BYTES,
        this::write,
        this::read,
        () -> FhirSchemas.of(Release.R4.definitions().datatype(name), 2));
  }

  private String write(T value) {
    Node.Builder parameter =
        Node.builder().add("name", "v").add(element(), Binder.write(checked(value).orElseThrow()));
    String json =
        CARRIER.toJson(
            Wrappers.RESOURCE.wrap(
                Node.resource("Parameters").add("parameter", parameter).build()));
    return json.substring(start().length(), json.length() - END.length());
  }

  private Result<T> read(String json) {
    Result<FhirResource> carrier = CARRIER.read(start() + json + END);
    if (!carrier.isValid()) {
      return Result.invalid(carrier.problems().stream().map(this::relocate).toList());
    }
    return checked(
        Binder.read(
            type, Wrappers.RESOURCE.unwrap(carrier.orElseThrow()).one("parameter").one(element())));
  }

  private Result<T> checked(T value) {
    return Constraints.resultOf(value, at -> at.child(name));
  }

  private Problem relocate(Problem problem) {
    return new Problem(
        problem.severity(),
        problem.path().replaceFirst("^Parameters[^)]*\\)", name),
        problem.rule(),
        problem.message());
  }

  private String start() {
    return "{\"resourceType\":\"Parameters\",\"parameter\":[{\"name\":\"v\",\"" + element() + "\":";
  }

  private String element() {
    return "value" + name;
  }
}
