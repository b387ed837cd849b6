/** What a framework must find by name. It is not API. */
@NullMarked
package org.patientcomms.spring.internal;

import org.jspecify.annotations.NullMarked;
