package org.patientcomms.letter;

import java.util.Optional;

/**
 * One of a letter's recipients, as far as the letter itself shows. Immutable and thread-safe.
 *
 * @param name the name in use, in full, or else the display on the reference
 * @param address the postal address in use: a temporary one before a home, and a home before a
 *     workplace
 */
public record Recipient(Optional<String> name, Optional<PostalAddress> address) {

  @Override
  public String toString() {
    return "Recipient[hidden]";
  }
}
