package org.patientcomms.internal.records;

import static java.util.Objects.requireNonNullElse;

import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.FhirAttachment;
import org.patientcomms.datatypes.TimeSpan;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.tree.Moment;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/** The rules of R4 that both the records and the tree are held to. */
public final class BaseRules {

  private BaseRules() {}

  public static void emptyElement(Place at) {
    at.error(Rule.ELE_1, "must have a value or children other than an id");
  }

  public static void repeated(Place at) {
    at.error(Rule.CARDINALITY, "must not occur more than once");
  }

  public static void twoVariants(Place at) {
    at.error(Rule.CARDINALITY, "must be given in only one of its types");
  }

  public static void notContained(Place at) {
    at.error(Rule.REF_1, "must name the id of a contained resource, since it begins with #");
  }

  /** Holds a primitive, if it is there, to the value that a profile fixes. */
  public static void fixed(Node primitive, String value, Place at) {
    if (!primitive.isEmpty() && !value.equals(primitive.value())) {
      at.error(Rule.FIXED_VALUE, "must be " + value);
    }
  }

  public static void period(Node period, Place at) {
    Moment start = Moment.parse(requireNonNullElse(period.text("start"), ""));
    Moment end = Moment.parse(requireNonNullElse(period.text("end"), ""));
    if (start != null && end != null && start.isAfter(end)) {
      at.error(Rule.PER_1, "must not end before it starts");
    }
  }

  public static void attachment(Node attachment, Place at) {
    if (attachment.has("data") && !attachment.has("contentType")) {
      at.error(Rule.ATT_1, "must have a contentType, since it has data");
    }
    String data = attachment.text("data");
    String size = attachment.text("size");
    if (data != null
        && size != null
        && Primitive.BASE64.accepts(data)
        && Primitive.UNSIGNED_INT.accepts(size)
        && new Bytes(data).size() != Integer.parseInt(size)) {
      at.child("size").error(Rule.ATTACHMENT_SIZE, "must be the number of bytes in data");
    }
  }

  /** per-1, on a record. */
  public static final class OfTimeSpan implements Check<TimeSpan> {
    @Override
    public void check(TimeSpan span, Place at) {
      period(Binder.write(span), at);
    }
  }

  /** att-1 and the size, on a record. */
  public static final class OfAttachment implements Check<FhirAttachment> {
    @Override
    public void check(FhirAttachment value, Place at) {
      attachment(Binder.write(value), at);
    }
  }
}
