package org.patientcomms.fhir.internal.documents;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import org.patientcomms.fhir.internal.checks.StructureCheck;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.ElementDef;
import org.patientcomms.fhir.internal.definitions.TypeDef;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.LoggedProblem;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.ProblemLog;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.tree.Node;

/** One resource on its way in or out, and the paths of what is found in it. Not thread-safe. */
public final class Document {

  private final Definitions definitions;
  private final Predicate<Node> hasKnownModifiers;
  private final ProblemLog log = new ProblemLog();
  private Node root = Node.EMPTY;

  public Document(Definitions definitions) {
    this(definitions, owner -> false);
  }

  /** Takes a test for the elements whose modifier extensions are understood, and so allowed. */
  public Document(Definitions definitions, Predicate<Node> hasKnownModifiers) {
    this.definitions = definitions;
    this.hasKnownModifiers = hasKnownModifiers;
  }

  /** Runs work that reads or checks this document, and returns its value or the errors. */
  public <T> Result<T> run(Function<ProblemLog, @Nullable T> work) {
    return log.run(work, this::pathOf);
  }

  /**
   * Parses and checks the document, and returns it whatever its faults.
   *
   * @param types the resource types that it may have, or none for any
   */
  public Located read(Source source, List<String> types, boolean standsAlone) {
    return check(source.parse(definitions, log.root()), types, standsAlone);
  }

  /** Checks a tree against its version of FHIR, and returns it with its links indexed. */
  public Located check(Node tree, List<String> types, boolean standsAlone) {
    root = tree;
    if (!types.isEmpty() && !types.contains(tree.resourceType())) {
      throw new Unreadable(
          Rule.RESOURCE_TYPE,
          "must be a resource of type "
              + Words.either(types)
              + ", not "
              + tree.resourceType()
              + ("Bundle".equals(tree.resourceType())
                  ? ". Read an order with OrderBundles, and a letter with FhirMappers.letterSubmission()"
                  : ""));
    }
    Located scope = Located.of(tree);
    new StructureCheck(definitions, standsAlone, hasKnownModifiers).check(scope, log.nextStage());
    log.endStructure();
    return scope;
  }

  /** Spells a finding's place as FHIRPath. */
  public String pathOf(LoggedProblem logged) {
    Node node = root;
    TypeDef type = definitions.resource(node.resourceType());
    StringBuilder path = new StringBuilder(requireNonNullElse(node.resourceType(), ""));
    String cast = "";
    for (Place.Step step : logged.place().steps()) {
      ElementDef element = type == null ? null : type.element(step.name());
      path.append(cast)
          .append(path.isEmpty() ? "" : ".")
          .append(element == null ? step.name() : element.baseName());
      List<Node> items = node.all(step.name());
      int index = step.index();
      if (element != null && !element.repeats() && items.size() < 2) {
        index = Place.WHOLE;
      } else if (element != null
          && index == Place.WHOLE
          && items.size() == 1
          && logged.rule() != Rule.CARDINALITY
          && logged.stage() > 1) {
        // A record may hold singly what R4 lets repeat.
        index = 0;
      }
      path.append(index == Place.WHOLE ? "" : "[" + index + "]");
      if (element != null && element.isChoice()) {
        path.append(".ofType(").append(element.type().name()).append(')');
      }
      node = Math.max(index, 0) < items.size() ? items.get(Math.max(index, 0)) : Node.EMPTY;
      boolean isResource = node.resourceType() != null;
      cast =
          isResource && !step.name().equals("contained")
              ? ".ofType(" + node.resourceType() + ")"
              : "";
      type =
          isResource
              ? definitions.resource(node.resourceType())
              : element == null ? null : element.type();
    }
    return path.toString();
  }
}
