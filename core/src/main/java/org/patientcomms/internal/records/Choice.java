package org.patientcomms.internal.records;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a component as one variant of a choice element, of which at most one may be present. */
@Target(ElementType.FIELD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Choice {
  /** The element's name without a type. */
  String value();

  /** Whether one variant must be present. */
  boolean required() default false;
}
