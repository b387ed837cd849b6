package org.patientcomms.letter.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.IdentifierValue;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

/**
 * A piece of context with the search by which a server finds it, so that it is created only if it
 * is not there.
 *
 * @param resource what the user gave, with an identifier or tag added if the search needs one
 */
public record ContextSearch(Node resource, String search) {

  /** This is in stored data, and may never change. */
  private static final String TAGS = "urn:patient-comms:context";

  private static final String PATIENT = "Patient";

  /** The subject's Patient is whoever has the letter's number, or the one that has replaced it. */
  static ContextSearch ofSubject(Node patient, NhsNumber number, Instant now) {
    IdentifierValue own = IdentifierValue.of(NhsNumber.SYSTEM, number.digits());
    List<IdentifierValue> numbers =
        identifiers(patient).filter(IdentifierValue::isNhsNumber).toList();
    return new ContextSearch(
        numbers.isEmpty()
            ? patient.toBuilder().add("identifier", Binder.write(number.toIdentifier())).build()
            : patient,
        anyOf(
            Stream.concat(Stream.of(own), numbers.stream().filter(token -> token.isCurrent(now)))));
  }

  /**
   * Finds a resource by its national number, or else by all its identifiers, or else by a tag that
   * follows from its content.
   *
   * @param owner tells this letter's sender and patient from others, whose ids may be the same
   * @param isShared whether its identifiers would find another piece of the letter's context too
   */
  public static ContextSearch of(Node resource, String owner, boolean isShared, Instant now) {
    List<IdentifierValue> current =
        identifiers(resource).filter(token -> token.isCurrent(now)).toList();
    List<IdentifierValue> numbers =
        current.stream()
            .filter(
                token ->
                    resource.is(PATIENT)
                        ? token.isNhsNumber()
                        : resource.is("Organization") && token.system().equals(OdsCode.SYSTEM))
            .flatMap(
                token ->
                    Stream.of(
                        token.isNhsNumber()
                            ? IdentifierValue.of(NhsNumber.SYSTEM, token.value())
                            : token,
                        token))
            .toList();
    if (!numbers.isEmpty()) {
      return new ContextSearch(resource, anyOf(numbers.stream()));
    }
    if (!current.stream().allMatch(IdentifierValue::isCard) && !isShared) {
      // One alone may be shared, as a family shares a card, and find someone else's.
      return new ContextSearch(
          resource,
          current.stream()
              .map(token -> anyOf(Stream.of(token)))
              .distinct()
              .collect(Collectors.joining("&")));
    }
    boolean standsAlone = !resource.is(PATIENT) && Located.of(resource).references().isEmpty();
    String code =
        Fingerprint.of(standsAlone ? "" : owner).add(MetaView.contentOf(resource)).toUuid();
    return new ContextSearch(
        MetaView.of(resource).withTag(TAGS, code).on(resource), "_tag=" + TAGS + "|" + code);
  }

  private static Stream<IdentifierValue> identifiers(Node resource) {
    return Located.of(resource).identifiers().stream();
  }

  private static String anyOf(Stream<IdentifierValue> identifiers) {
    return identifiers
        .map(token -> escape(token.system()) + "|" + escape(token.value()))
        .distinct()
        .collect(Collectors.joining(",", "identifier=", ""));
  }

  /** A value must stay one value, both in a search and in a URL. */
  private static String escape(String text) {
    return URLEncoder.encode(text.replaceAll("[\\\\|,$]", "\\\\$0"), UTF_8)
        .replace("+", "%20")
        .replace("%3A", ":")
        .replace("%2F", "/");
  }

  @Override
  public String toString() {
    return "ContextSearch[hidden]";
  }
}
