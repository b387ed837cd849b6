/** A trust's letter service, on Spring Boot with Spring Data JPA. */
@NullMarked
package org.patientcomms.examples.spring;

import org.jspecify.annotations.NullMarked;
