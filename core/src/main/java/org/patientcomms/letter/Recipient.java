package org.patientcomms.letter;

import java.util.Optional;

/**
 * One of a letter's recipients, as far as the letter itself shows. Immutable and thread-safe.
 *
 * @param name the name in use, in full, or else the display on the reference
 * @param address the postal address in use: one for correspondence, then a temporary one, then a
 *     home, then a workplace. It is empty if there is none, as for someone of no fixed abode
 */
public record Recipient(Optional<String> name, Optional<PostalAddress> address) {

  @Override
  public String toString() {
    return "Recipient[hidden]";
  }
}
