/**
 * Sending through NHS Notify, and learning what happened. Build a {@link
 * org.patientcomms.notify.NotifyMessage}, post it with your own HTTP client, take the advice of its
 * {@link org.patientcomms.notify.NotifyResponse}, and gather its news in a {@link
 * org.patientcomms.notify.MessageHistory}. {@link org.patientcomms.notify.DigitalLetterNews} reads
 * the news of a Digital Letter, for the same history.
 */
@org.patientcomms.internal.records.BuilderStyle
@NullMarked
package org.patientcomms.notify;

import org.jspecify.annotations.NullMarked;
