package org.patientcomms.internal.json;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps Jackson from taking a type for a bean, which would lose what it holds.
 *
 * <p>Jackson 2 and 3 both look for this property before they read or write a bean, and fail with
 * its name. A module's serializer, ours or a user's, is found first.
 */
@JacksonAnnotationsInside
@JsonIdentityInfo(
    generator = ObjectIdGenerators.PropertyGenerator.class,
    property =
        "(register Jackson2Module or Jackson3Module of org.patientcomms.jackson; FHIR also needs patient-comms-fhir-mapping, and only a whole resource or datatype has JSON)")
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface NeedsModule {}
