package org.patientcomms.internal.people;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/** A phone number or an email address: a ContactPoint that has a value. */
record ContactDetail(Node point) implements Detail<ContactDetail> {
  private static final String PURPOSE =
      "http://hl7.org.au/fhir/StructureDefinition/contact-purpose";
  private static final Set<String> OFFICE_PURPOSES = Set.of("legal", "privacy");
  private static final Pattern LAYOUT = Pattern.compile("[\\s\\p{Z}\\p{Pd}().]");
  private static final Pattern COUNTRY = Pattern.compile("^\\+(61|44)0?");

  String value() {
    return requireNonNull(point.text("value"));
  }

  boolean is(String system) {
    return system.equals(point.text("system"));
  }

  boolean isMobile() {
    return is("phone") && "mobile".equals(point.text("use"));
  }

  boolean isAtHome() {
    return "home".equals(point.text("use"));
  }

  int rank() {
    String rank = point.text("rank");
    return rank != null && Primitive.POSITIVE_INT.accepts(rank)
        ? Integer.parseInt(rank)
        : Integer.MAX_VALUE;
  }

  boolean hasPurpose(String code) {
    return purposes().flatMap(List::stream).anyMatch(coding -> code.equals(coding.text("code")));
  }

  boolean isOnlyForOfficeMatters() {
    return purposes().findAny().isPresent()
        && purposes().allMatch(codings -> codings.stream().anyMatch(ContactDetail::isOfficeMatter))
        && !hasPurpose("clinical-emergency")
        && !hasPurpose("medical-record");
  }

  /** A number is the same however it is laid out, and with its country's code or without. */
  @Override
  public String key() {
    String text = value().strip().toLowerCase(Locale.ROOT);
    return text.contains("@")
        ? text
        : COUNTRY.matcher(LAYOUT.matcher(text).replaceAll("")).replaceFirst("0");
  }

  private Stream<List<Node>> purposes() {
    return point.all("extension").stream()
        .filter(extension -> PURPOSE.equals(extension.text("url")))
        .map(extension -> extension.one("valueCodeableConcept").all("coding"));
  }

  private static boolean isOfficeMatter(Node coding) {
    return OFFICE_PURPOSES.contains(String.valueOf(coding.text("code")))
        || String.valueOf(coding.text("system")).endsWith("/contactentity-type");
  }
}
