/** The provider that an order goes to: a {@link org.patientcomms.directory.CareService}. */
@org.patientcomms.internal.records.BuilderStyle
@NullMarked
package org.patientcomms.directory;

import org.jspecify.annotations.NullMarked;
