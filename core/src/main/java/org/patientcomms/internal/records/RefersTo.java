package org.patientcomms.internal.records;

import jakarta.validation.Constraint;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import org.patientcomms.datatypes.Ref;
import org.patientcomms.internal.problems.Place;

/** The reference is to one of some resource types, as far as the reference itself shows. */
@Documented
@Constraint(validatedBy = RefersTo.Validator.class)
@Target({ElementType.FIELD, ElementType.TYPE_USE})
@Retention(RetentionPolicy.RUNTIME)
public @interface RefersTo {
  // The longer lists of R4's CommunicationRequest and Annotation.
  String REQUESTER = "Practitioner|PractitionerRole|Organization|Patient|RelatedPerson|Device";
  String RECIPIENT =
      "Device|Organization|Patient|Practitioner|PractitionerRole|RelatedPerson|Group|CareTeam|HealthcareService";
  String SENDER =
      "Device|Organization|Patient|Practitioner|PractitionerRole|RelatedPerson|HealthcareService";
  String REASON = "Condition|Observation|DiagnosticReport|DocumentReference";
  String AUTHOR = "Practitioner|Patient|RelatedPerson|Organization";

  /** The types with a bar between them, as a profile's table has them, or none for any resource. */
  String value() default "";

  String message() default "";

  Class<?>[] groups() default {};

  Class<? extends jakarta.validation.Payload>[] payload() default {};

  /** Applies the constraint. */
  final class Validator extends CheckValidator<RefersTo, Ref> {
    private List<String> allowed = List.of();

    @Override
    public void initialize(RefersTo constraint) {
      allowed = typesOf(constraint);
    }

    static List<String> typesOf(RefersTo constraint) {
      return constraint.value().isEmpty() ? List.of() : List.of(constraint.value().split("\\|"));
    }

    @Override
    public void check(Ref ref, Place at) {
      TargetCheck.check(ref.reference().orElse(null), ref.type().orElse(null), null, allowed, at);
    }
  }
}
