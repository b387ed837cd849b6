package org.patientcomms.letter.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.patientcomms.internal.json.JsonObject;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.people.PostalDetail;
import org.patientcomms.internal.plainjson.JsonLayout;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.plainjson.ValueForms;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.letter.PostalAddress;

/**
 * An address as Notify takes it, in a message and in a Digital Letter: some lines and a postcode.
 */
public record NotifyAddress(List<String> lines, String postcode) {

  public static final String ELEMENT = "recipientAddress";

  private static final Pattern BRITAIN =
      Pattern.compile(
          "(?i)GBR?|U\\.?K\\.?|United Kingdom|Great Britain|England|Scotland|Wales|Northern Ireland");

  public static final ValueForm<PostalAddress> FORM =
      JsonLayout.of(NotifyAddress.class)
          .member("lines", ValueForms.NOT_BLANK.list(2, 5))
          .member(
              "postcode",
              ValueForms.matching(
                  "[A-Za-z]{1,2}[0-9][A-Za-z0-9]? ?[0-9][A-Za-z]{2}", "a UK postcode"))
          .binder()
          .form()
          .map((own, at) -> own.toAddress(), NotifyAddress::of);

  /**
   * Puts the town and the county on lines of their own. An address abroad has no UK postcode,
   * whatever its own looks like.
   */
  public static NotifyAddress of(PostalAddress address) {
    String postcode = address.postalCode().orElse("");
    if (address.equals(new NotifyAddress(address.lines(), postcode).toAddress())) {
      return new NotifyAddress(address.lines(), postcode);
    }
    PostalAddress atHome =
        new PostalAddress(
            address.lines(),
            address.city(),
            address.district(),
            address.state(),
            address.postalCode(),
            Optional.empty());
    return new NotifyAddress(
        atHome.toLines().stream()
            .filter(line -> !PostalDetail.plain(line).equals(PostalDetail.plain(postcode)))
            .toList(),
        address
                .country()
                .filter(
                    country -> !country.isBlank() && !BRITAIN.matcher(country.strip()).matches())
                .isPresent()
            ? ""
            : postcode.strip());
  }

  /** Returns the address in a Digital Letter's subject, and reports its faults. */
  public static Optional<PostalAddress> in(Node subject, Place at) {
    Node address = subject.one(ELEMENT);
    JsonObject json =
        new JsonObject()
            .put(
                "lines",
                JsonValue.of(
                    address.all("lines").stream()
                        .map(line -> requireNonNullElse(line.value(), ""))
                        .toList()));
    Optional.ofNullable(address.text("postcode"))
        .ifPresent(postcode -> json.put("postcode", postcode));
    return Optional.ofNullable(subject.has(ELEMENT) ? FORM.read(json, at.child(ELEMENT)) : null);
  }

  public PostalAddress toAddress() {
    return new PostalAddress(
        lines,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(postcode),
        Optional.empty());
  }

  @Override
  public String toString() {
    return "NotifyAddress[hidden]";
  }
}
