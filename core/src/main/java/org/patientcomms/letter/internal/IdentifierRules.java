package org.patientcomms.letter.internal;

import java.util.List;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.NhsNumberFormat;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.OdsCode;

/** The forms of the NHS numbers and ODS codes in a letter. */
public final class IdentifierRules {
  private IdentifierRules() {}

  /** Refuses a bad NHS number on a subject or a recipient. */
  public static void checkNhsNumber(ReferenceView mention, Place at) {
    if (mention.identifier() != null && mention.identifier().isBadNhsNumber()) {
      at.child("identifier").child("value").error(Rule.NHS_NUMBER, NhsNumberFormat.WANTED);
    }
    if (mention.searched().stream().anyMatch(IdentifierValue::isBadNhsNumber)) {
      at.child("reference")
          .error(Rule.NHS_NUMBER, "has an NHS number that " + NhsNumberFormat.WANTED);
    }
  }

  /** Warns of an odd NHS number on a Patient, or an odd ODS code on an Organization. */
  static void checkIdentifiers(Located resource, Place at) {
    List<Node> identifiers = resource.resource().all("identifier");
    for (int i = 0; i < identifiers.size(); i++) {
      IdentifierValue token = IdentifierValue.timeless(identifiers.get(i));
      if (token != null && token.system().equals(OdsCode.SYSTEM)) {
        checkOdsCode(token.value(), at.child("identifier", i).child("value"));
      } else if (token != null && token.isBadNhsNumber()) {
        at.child("identifier", i)
            .child("value")
            .warn(Rule.NHS_NUMBER, NhsNumberFormat.WANTED.replaceFirst("must", "should"));
      }
    }
  }

  public static void checkOdsCode(String value, Place at) {
    if (!TextValidators.isOdsCode(value)) {
      at.warn(Rule.ODS_CODE, "should be an ODS code of " + TextValidators.ODS_FORM);
    }
  }
}
