package org.patientcomms.internal.records;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.immutables.value.Value;

/** Makes Immutables leave missing values to Bean Validation, which reports them all at once. */
@Target({ElementType.PACKAGE, ElementType.TYPE})
@Retention(RetentionPolicy.SOURCE)
@Value.Style(
    validationMethod = Value.Style.ValidationMethod.NONE,
    jdkOnly = true,
    jdk9Collections = true,
    allowedClasspathAnnotations = {Override.class, SuppressWarnings.class})
public @interface BuilderStyle {}
