package org.patientcomms.fhir.internal.mappings;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.LetterSubmission;

/** Maps a submission, as a Bundle or as the Parameters around one. */
public enum SubmissionMapping implements Mapping<LetterSubmission> {
  AS_BUNDLE,
  AS_PARAMETERS;

  private static final String OPERATION = "NHS Notify's $submit-letter";
  private static final String PARAMETERS = "Parameters";
  private static final String PARAMETER = "parameter";
  private static final String RESOURCE = "resource";
  private static final Node BARE_PARAMETER = Node.builder().add("name", "bundle").build();

  @Override
  public Class<LetterSubmission> type() {
    return LetterSubmission.class;
  }

  @Override
  public List<String> resourceTypes() {
    return this == AS_BUNDLE ? List.of("Bundle", PARAMETERS) : List.of(PARAMETERS);
  }

  @Override
  public @Nullable LetterSubmission read(Located tree, Place at) {
    Node resource = tree.resource();
    if (!resource.is(PARAMETERS)) {
      return bundle(tree, Extras.none(), at);
    }
    List<Node> parameters = new ArrayList<>(resource.all(PARAMETER));
    int index = bundleIndex(parameters);
    for (int i = 0; i < parameters.size(); i++) {
      if (i != index && isBundle(parameters.get(i))) {
        at.child(PARAMETER, i)
            .under(OPERATION)
            .error(Rule.CARDINALITY, "must not be a second parameter named bundle");
      } else if (i != index && index >= 0) {
        at.child(PARAMETER, i).warn(Rule.UNKNOWN_PARAMETER, "is not a parameter of $submit-letter");
      }
    }
    if (index < 0) {
      at.child(PARAMETER).under(OPERATION).error(Rule.REQUIRED, "must include one named bundle");
      return null;
    }
    Node parameter = parameters.get(index);
    Place place = at.child(PARAMETER, index);
    if (!parameter.one(RESOURCE).is("Bundle")) {
      place
          .child(RESOURCE)
          .error(parameter.has(RESOURCE) ? Rule.RESOURCE_TYPE : Rule.REQUIRED, "must be a Bundle");
      return null;
    }
    if (!parameter
        .without("id")
        .without("extension")
        .without("modifierExtension")
        .without("name")
        .without(RESOURCE)
        .isEmpty()) {
      place.error(Rule.CARDINALITY, "must have only a resource, and no value or parts");
    }
    parameters.set(index, parameter.without(RESOURCE));
    Node rest =
        resource.toBuilder()
            .resourceType(null)
            .set(PARAMETER, parameters.equals(List.of(BARE_PARAMETER)) ? List.of() : parameters)
            .build();
    return bundle(
        Located.of(parameter.one(RESOURCE)), Wrappers.EXTRAS.wrap(rest), place.child(RESOURCE));
  }

  @Override
  public Node write(LetterSubmission submission) {
    Node bundle = Binder.write(submission);
    if (this == AS_BUNDLE) {
      return bundle;
    }
    List<Node> parameters = parameters(submission);
    int index = bundleIndex(parameters);
    parameters.set(index, parameters.get(index).with(RESOURCE, bundle));
    return Wrappers.EXTRAS.unwrap(submission.parametersExtras()).toBuilder()
        .resourceType(PARAMETERS)
        .set(PARAMETER, parameters)
        .build();
  }

  @Override
  public void check(LetterSubmission submission, Located tree, Place at) {
    if (this == AS_BUNDLE) {
      Constraints.apply(submission, tree, at);
    } else {
      Constraints.apply(
          submission, at.child(PARAMETER, bundleIndex(parameters(submission))).child(RESOURCE));
    }
  }

  private static LetterSubmission bundle(Located tree, Extras parameters, Place at) {
    LetterSubmission submission =
        Binder.read(LetterSubmission.class, tree.resource(), parameters, at.under(OPERATION));
    Constraints.apply(submission, tree, at);
    return submission;
  }

  private static List<Node> parameters(LetterSubmission submission) {
    List<Node> parameters =
        new ArrayList<>(Wrappers.EXTRAS.unwrap(submission.parametersExtras()).all(PARAMETER));
    if (bundleIndex(parameters) < 0) {
      parameters.add(BARE_PARAMETER);
    }
    return parameters;
  }

  private static int bundleIndex(List<Node> parameters) {
    return parameters.stream().map(SubmissionMapping::isBundle).toList().indexOf(true);
  }

  private static boolean isBundle(Node parameter) {
    return Objects.equals(parameter.text("name"), BARE_PARAMETER.text("name"));
  }
}
