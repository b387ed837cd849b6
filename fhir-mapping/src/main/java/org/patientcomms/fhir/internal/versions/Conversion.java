package org.patientcomms.fhir.internal.versions;

import java.util.List;
import org.patientcomms.Problem;
import org.patientcomms.Result;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.documents.Document;
import org.patientcomms.fhir.internal.documents.Source;
import org.patientcomms.fhir.internal.text.Format;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.tree.Node;

/** Converts one document: checks it in its own version, converts it, and checks it in the other. */
public final class Conversion {

  private Conversion() {}

  public static Result<String> run(Source source, Release from, Release to) {
    try {
      return run(source, from.definitions(), to.definitions());
    } catch (Unreadable missingDependency) {
      return missingDependency.toResult();
    }
  }

  private static Result<String> run(Source source, Definitions from, Definitions to) {
    Document input = document(from, to);
    return input
        .run(
            log -> {
              Node resource = input.read(source, BridgeTable.RESOURCES, true).resource();
              return log.hasErrors()
                  ? null
                  : new Converter(from, to, resource).resource(resource, log.nextStage());
            })
        .flatMap(converted -> write(converted, from, to));
  }

  /** What is wrong here is what the other version needs and the source could not give. */
  private static Result<String> write(Node converted, Definitions from, Definitions to) {
    Document output = document(to, from);
    Result<Node> checked = output.run(log -> output.check(converted, List.of(), true).resource());
    return checked.isValid()
        ? checked.map(node -> Format.JSON.write(node, to))
        : Result.invalid(
            checked.problems().stream()
                .map(
                    problem ->
                        new Problem(
                            problem.severity(),
                            problem.path(),
                            Rule.NOT_CONVERTIBLE.code(),
                            "cannot go to " + to.release() + ", where it " + problem.message()))
                .toList());
  }

  private static Document document(Definitions own, Definitions other) {
    return other.release() == Release.R5
        ? new Document(own, Intents::isOnlyModifierOf)
        : new Document(own);
  }
}
