package org.patientcomms.letter;

import jakarta.validation.Valid;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.records.Check;
import org.patientcomms.internal.records.CheckedBy;
import org.patientcomms.internal.records.ContainedRules;
import org.patientcomms.internal.records.Lexical;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.letter.internal.DocumentRules;
import org.patientcomms.letter.internal.GivenContext;
import org.patientcomms.letter.internal.RequestLine;

/** What a submission's builder was given beside what it made, so that one exception covers both. */
@CheckedBy(SubmissionDraft.Rules.class)
record SubmissionDraft(
    List<String> missing,
    List<@Valid Pdf> pdf,
    Optional<@Valid Sender> sender,
    List<GivenContext.Part> context,
    List<String> referTo,
    @Valid LetterSubmission bundle) {

  record Sender(OdsCode code, @Lexical(Primitive.STRING) String name) {
    /** A stand-in keeps a faulty name from showing again wherever it is copied. */
    String shownName() {
      return Primitive.STRING.isSound(name) ? name : "missing";
    }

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

  @Override
  public String toString() {
    return "Draft[hidden]";
  }

  static final class Rules implements Check<SubmissionDraft> {
    @Override
    public void check(SubmissionDraft draft, Place at) {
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
        RequestLine line = RequestLine.of(draft.bundle.entry().get(i).extras());
        if (line.ifNoneExist().isPresent() && !creates.add(line)) {
          at.child("bundle")
              .child("entry", i)
              .error(
                  Rule.DUPLICATE_ENTRY,
                  "has the same NHS number, ODS code or identifiers as another resource in this letter. Add only one of them");
        }
      }
      Map<String, Node> given = new HashMap<>();
      for (int i = 0; i < draft.context.size(); i++) {
        Node resource = draft.context.get(i).resource();
        if (resource.id() != null
            && !given.computeIfAbsent(resource.address(), unused -> resource).equals(resource)) {
          at.child("context", i)
              .error(
                  Rule.DUPLICATE_ENTRY,
                  "has the same type and id as other context, but differs from it. Add only one, or change its id");
        }
        ContainedRules.checkLinks(Located.of(resource), at.child("context", i));
        if (draft.context.get(i).replaces()) {
          checkReplacement(resource, at.child("context", i));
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
