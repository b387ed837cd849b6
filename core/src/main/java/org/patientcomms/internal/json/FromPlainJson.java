package org.patientcomms.internal.json;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonCreator;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the factories with which Jackson reads a small value: one for any JSON, and one for a
 * string, which Jackson 2 would otherwise give to the constructor. It is apart from the records so
 * that a user who has no Jackson gets no warning from the compiler of an unknown enum.
 */
@JacksonAnnotationsInside
@JsonCreator(mode = JsonCreator.Mode.DELEGATING)
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface FromPlainJson {}
