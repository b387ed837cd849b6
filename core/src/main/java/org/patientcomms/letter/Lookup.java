package org.patientcomms.letter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.identity.Token;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/**
 * A piece of context with the search by which a server finds it, so that it is created only if it
 * is not there.
 *
 * @param resource what the user gave, with an identifier or tag added if the search needs one
 */
record Lookup(Node resource, String search) {

  /** This is in stored data, and may never change. */
  private static final String TAGS = "urn:patient-comms:context";

  private static final String PATIENT = "Patient";

  /** The subject's Patient is whoever has the letter's number, or the one that has replaced it. */
  static Lookup ofSubject(Node patient, NhsNumber number) {
    Token own = new Token(NhsNumber.SYSTEM, number.digits(), true);
    List<Token> numbers = identifiers(patient).filter(Token::isNhsNumber).toList();
    return new Lookup(
        numbers.isEmpty()
            ? patient.toBuilder().add("identifier", Binder.write(number.toIdentifier())).build()
            : patient,
        anyOf(Stream.concat(Stream.of(own), numbers.stream().filter(Token::isCurrent))));
  }

  /**
   * Finds a resource by its national number, or else by all its identifiers, or else by a tag that
   * follows from its content.
   *
   * @param owner tells this letter's sender and patient from others, whose ids may be the same
   * @param isShared whether its identifiers would find another piece of the letter's context too
   */
  static Lookup of(Node resource, String owner, boolean isShared) {
    List<Token> current = identifiers(resource).filter(Token::isCurrent).toList();
    String national =
        resource.is(PATIENT) ? NhsNumber.SYSTEM : resource.is("Organization") ? OdsCode.SYSTEM : "";
    List<Token> numbers =
        current.stream().filter(token -> token.system().equals(national)).toList();
    if (!numbers.isEmpty()) {
      return new Lookup(resource, anyOf(numbers.stream()));
    }
    if (!current.isEmpty() && !isShared) {
      // One alone may be shared, as a family shares a card, and find someone else's.
      return new Lookup(
          resource,
          current.stream()
              .map(token -> anyOf(Stream.of(token)))
              .distinct()
              .collect(Collectors.joining("&")));
    }
    boolean standsAlone = !resource.is(PATIENT) && Scope.of(resource).self().references().isEmpty();
    String code =
        Fingerprint.of(standsAlone ? "" : owner).add(MetaView.contentOf(resource)).toUuid();
    return new Lookup(
        MetaView.of(resource).withTag(TAGS, code).on(resource), "_tag=" + TAGS + "|" + code);
  }

  private static Stream<Token> identifiers(Node resource) {
    return Scope.of(resource).self().identifiers().stream();
  }

  private static String anyOf(Stream<Token> identifiers) {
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
    return "Lookup[hidden]";
  }
}
