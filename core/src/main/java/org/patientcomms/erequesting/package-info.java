/**
 * AU eRequesting: a practice's {@link org.patientcomms.erequesting.PatientCommunicationRequest} to
 * a diagnostic provider, and the {@link org.patientcomms.erequesting.ContactPreferences} that an
 * order's requests add up to.
 */
@org.patientcomms.internal.records.BuilderStyle
@NullMarked
package org.patientcomms.erequesting;

import org.jspecify.annotations.NullMarked;
