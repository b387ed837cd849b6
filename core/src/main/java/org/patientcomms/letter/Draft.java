package org.patientcomms.letter;

import jakarta.validation.Valid;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Check;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/** What a submission's builder was given beside what it made, so that one exception covers both. */
@CheckedBy(Draft.Rules.class)
record Draft(
    List<String> missing,
    List<@Valid Pdf> pdf,
    Optional<@Valid Sender> sender,
    List<Context> context,
    List<String> referTo,
    @Valid LetterSubmission bundle) {

  record Sender(OdsCode code, @Lexical(Primitive.STRING) String name) {
    @Override
    public String toString() {
      return "Sender[hidden]";
    }
  }

  record Pdf(String base64, Optional<@Lexical(Primitive.STRING) String> title) {
    @Override
    public String toString() {
      return "Pdf[hidden]";
    }
  }

  /**
   * A resource of the user's own.
   *
   * @param replaces whether it is to take the place of the server's
   */
  record Context(Node resource, boolean replaces) {}

  @Override
  public String toString() {
    return "Draft[hidden]";
  }

  static final class Rules implements Check<Draft> {
    @Override
    public void check(Draft draft, Place at) {
      draft.missing.forEach(name -> at.child(name).required());
      DocumentRules.checkRoomFor(
          draft.pdf.stream().mapToLong(pdf -> pdf.base64.length()).sum(), at.child("pdf"));
      for (int i = 0; i < draft.pdf.size(); i++) {
        DocumentRules.checkNewPdf(draft.pdf.get(i).base64, at.child("pdf", i));
      }
      for (String type : List.of("Patient", "Organization")) {
        if (draft.referTo.stream().filter(url -> type.equals(Link.typeOf(url))).distinct().count()
            > 1) {
          at.child("referTo")
              .error(
                  Rule.CARDINALITY,
                  "must not be given a second " + type + "; name any other in the request itself");
        }
      }
      Set<RequestLine> creates = new HashSet<>();
      for (int i = 0; i < draft.bundle.entry().size(); i++) {
        RequestLine line = RequestLine.of(draft.bundle.entry().get(i));
        if (line.ifNoneExist().isPresent() && !creates.add(line)) {
          at.child("bundle")
              .child("entry", i)
              .error(
                  Rule.DUPLICATE_ENTRY,
                  "must not be found by the same NHS number, ODS code or identifiers as an earlier entry");
        }
      }
      for (int i = 0; i < draft.context.size(); i++) {
        if (draft.context.get(i).replaces) {
          checkReplacement(draft.context.get(i).resource, at.child("context", i));
        }
      }
    }

    private static void checkReplacement(Node resource, Place at) {
      if (resource.id() == null) {
        at.child("id").error(Rule.REQUIRED, "is required, to say what is replaced");
      }
      if (MetaView.of(resource).isSubsetted()) {
        at.error(
            Rule.INCOMPLETE,
            "must not be tagged SUBSETTED, since it would erase what it leaves out");
      }
    }
  }
}
