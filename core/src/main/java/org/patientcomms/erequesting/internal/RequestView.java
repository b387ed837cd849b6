package org.patientcomms.erequesting.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.patientcomms.datatypes.Code;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/**
 * A CommunicationRequest of any kind, sound or not, before it is known which record it is.
 *
 * @param entry what its references are resolved from, which may only hold it
 */
public record RequestView(Node resource, Located entry) {

  public static final String TYPE = "CommunicationRequest";

  private static final Pattern LETTER_PROFILE =
      Pattern.compile("/nhsnotify-letter-communicationrequest(\\||$)");

  public RequestView(Located request) {
    this(request.resource(), request);
  }

  /** Only 1.0.0 has categories of its own; 0.3 is a subset of the ballot. */
  public Edition edition() {
    return codes("category", AuCodes.CATEGORIES).isEmpty() ? Edition.BALLOT : Edition.V1_0_0;
  }

  /** Whether it has a {@code doNotPerform} that is not plainly false. */
  public boolean mayProhibit() {
    return !resource.all("doNotPerform").stream().allMatch(flag -> "false".equals(flag.value()));
  }

  ReferenceView recipient() {
    return ReferenceView.of(resource.one("recipient"), entry);
  }

  public List<ReferenceView> recipients() {
    return resource.all("recipient").stream()
        .map(recipient -> ReferenceView.of(recipient, entry))
        .toList();
  }

  /**
   * Whether it can be passed over: it prohibits nothing, nothing marks it as a patient's, and its
   * profile, category or recipient shows it to be of another kind.
   */
  public boolean isOfAnotherKind() {
    if (mayProhibit() || isMarkedAsPatients()) {
      return false;
    }
    return !reportKinds().isEmpty() || isLetter() || isToNoPatient();
  }

  /**
   * Whether it is marked as a report request or as no kind at all, or as a patient's though it is
   * to none.
   */
  public boolean mayBeForReports() {
    return !reportKinds().isEmpty() || (isMarkedAsPatients() ? isToNoPatient() : !isLetter());
  }

  /** With no code of any edition, a report request is judged by the published one. */
  public Edition reportEdition() {
    return codes("category", AuCodes.EARLY_CATEGORIES).isEmpty()
            && codes("reasonCode", AuCodes.REASONS).isEmpty()
        ? Edition.V1_0_0
        : edition();
  }

  /** Returns each kind of report request that its profile, category or reason says that it is. */
  public Set<ReportRequest.Kind> reportKinds() {
    Set<ReportRequest.Kind> kinds = EnumSet.noneOf(ReportRequest.Kind.class);
    for (ReportCodes codes : ReportCodes.ALL) {
      if (isMarked(codes.profile(), codes.category(), codes.earlyReason())
          || (edition() != Edition.V1_0_0 && has("category", codes.earlyCategory()))) {
        kinds.add(codes.kind());
      }
    }
    return kinds;
  }

  public boolean isMarkedAsPatients() {
    return isMarked(AuCodes.PROFILE, AuCodes.PATIENT_PREFERENCE, AuCodes.PATIENT_REASON);
  }

  /** In 1.0.0 the reason is free, and marks nothing. */
  private boolean isMarked(String profile, Code category, Code earlyReason) {
    return (edition() == Edition.V1_0_0
            ? has("category", category)
            : has("reasonCode", earlyReason))
        || MetaView.of(resource).profiles().stream().anyMatch(url -> AuCodes.names(url, profile));
  }

  private boolean isToNoPatient() {
    List<ReferenceView> recipients = recipients();
    return !recipients.isEmpty()
        && recipients.stream()
            .map(ReferenceView::type)
            .allMatch(type -> type != null && !type.equals("Patient"));
  }

  private boolean isLetter() {
    return MetaView.of(resource).profiles().stream().anyMatch(LETTER_PROFILE.asPredicate());
  }

  private boolean has(String element, Code code) {
    return codes(element, code.system().orElseThrow()).contains(code.code().orElseThrow());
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
