package org.patientcomms.erequesting.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.internal.identity.Mention;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/** A CommunicationRequest of any kind, sound or not, before it is known which record it is. */
public record RequestView(Node resource) {

  public static final String TYPE = "CommunicationRequest";

  private static final Pattern OTHER_PROFILES =
      Pattern.compile(
          "/(au-erequesting-communicationrequest-(copyto|urgentprovider)|nhsnotify-letter-communicationrequest)(\\||$)");

  /** Only 1.0.0 has categories of its own; 0.3 is a subset of the ballot. */
  public Edition edition() {
    return codes("category", AuCodes.CATEGORIES).isEmpty() ? Edition.BALLOT : Edition.V1_0_0;
  }

  /** Whether it has a {@code doNotPerform} that is not plainly false. */
  public boolean mayProhibit() {
    return !resource.all("doNotPerform").stream().allMatch(flag -> "false".equals(flag.value()));
  }

  public List<Mention> recipients() {
    return Mention.allIn(resource, "recipient");
  }

  public List<Mention> replaces() {
    return Mention.allIn(resource, "replaces");
  }

  /**
   * Whether it can be passed over: it prohibits nothing, nothing marks it as a patient's, and its
   * profile, category or recipient shows it to be of another kind.
   */
  public boolean isOfAnotherKind(Scope scope) {
    List<String> codes = codes("category", AuCodes.CATEGORIES);
    if (codes.isEmpty()) {
      codes = codes("reasonCode", AuCodes.REASONS);
    }
    List<String> profiles = MetaView.of(resource).profiles();
    if (mayProhibit()
        || !Collections.disjoint(codes, List.of("patient-preference", "patient"))
        || profiles.stream().anyMatch(AuCodes::isProfile)) {
      return false;
    }
    List<Mention> recipients = recipients();
    return !Collections.disjoint(
            codes, List.of("copyto-reports", "urgent-results", "copyto", "urgent"))
        || !Collections.disjoint(
            codes("category", AuCodes.EARLY_CATEGORIES), List.of("notification", "alert"))
        || profiles.stream().anyMatch(OTHER_PROFILES.asPredicate())
        || (!recipients.isEmpty()
            && recipients.stream()
                .map(recipient -> recipient.type(scope))
                .allMatch(type -> type != null && !type.equals("Patient")));
  }

  private List<String> codes(String element, String system) {
    List<String> codes = new ArrayList<>();
    for (Node concept : resource.all(element)) {
      for (Node coding : concept.all("coding")) {
        if (system.equals(coding.text("system"))) {
          codes.add(requireNonNullElse(coding.text("code"), ""));
        }
      }
    }
    return codes;
  }
}
