/**
 * The FHIR datatypes that the records are made of, named so that they can be imported beside
 * HAPI's.
 *
 * <p>All are immutable and thread-safe. Their components carry the names of FHIR's elements, and
 * what they do not model is in their {@link org.patientcomms.datatypes.Extras}. A complex type is
 * checked when the record that holds it is built, so that every fault is reported at once. No
 * {@code toString()} shows an identifier, a name, a reference, free text or document bytes.
 */
@org.patientcomms.internal.records.BuilderStyle
@NullMarked
package org.patientcomms.datatypes;

import org.jspecify.annotations.NullMarked;
