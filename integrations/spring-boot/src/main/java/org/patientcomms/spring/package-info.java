/** Auto-configuration for Spring Boot. An application needs to call nothing here. */
@NullMarked
package org.patientcomms.spring;

import org.jspecify.annotations.NullMarked;
