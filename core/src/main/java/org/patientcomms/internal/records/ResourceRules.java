package org.patientcomms.internal.records;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import jakarta.validation.Constraint;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.tree.Node;

/**
 * The record is a resource: its {@link Choice}s and {@link ValueOrExtension}s hold, and each {@code
 * #id} names a contained resource (ref-1) of a type that is allowed there, and what it contains
 * keeps R4's rules.
 */
@Documented
@JacksonAnnotationsInside
@NeedsModule
@Constraint(validatedBy = ResourceRules.Validator.class)
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface ResourceRules {
  /** The resource type. */
  String value();

  /** What problems call its profile, if it has one. */
  String profile() default "";

  String message() default "";

  Class<?>[] groups() default {};

  Class<? extends jakarta.validation.Payload>[] payload() default {};

  /** Applies the constraint. */
  final class Validator extends CheckValidator<ResourceRules, Object> {
    @Override
    public void check(Object record, Place at) {
      Node extras = RecordShape.of(record.getClass()).extras(record);
      check(record, Located.of(extras.has("contained") ? Binder.write(record) : extras), at);
    }

    @Override
    public void check(Object record, Located tree, Place at) {
      Presence.of(record.getClass()).check(record, at);
      References.checkTargets(record, tree, at);
      if (tree.resources().size() > 1 && !at.isHeldToR4()) {
        ContainedRules.check(tree, at);
      }
    }
  }
}
