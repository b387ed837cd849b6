/**
 * What every reader returns: a {@link org.patientcomms.Result} with the value, or the {@link
 * org.patientcomms.Problem}s that stand in its way.
 *
 * <p>Every builder reports all its faults at once, in an {@link
 * org.patientcomms.InvalidRecordException}. To each, null for a part that the record needs means
 * that it is missing. Null for an optional part, or for an item to add, throws {@link
 * NullPointerException}, at the latest from {@code build()}.
 *
 * <p>Use a builder of a letter, a request or a Task for one patient. Once it has built for one, it
 * fails with {@code wrong-patient} for another while it still has the first one's parts. What it
 * was given before any patient is taken to be for all of them, as a leaflet is, unless that names a
 * person, an address, an appointment or an order.
 */
@NullMarked
package org.patientcomms;

import org.jspecify.annotations.NullMarked;
