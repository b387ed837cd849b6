package org.patientcomms.erequesting.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.patientcomms.datatypes.Code;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.internal.records.Wrappers;

/** What the guide fixes for one kind of report request. */
public record ReportCodes(
    ReportRequest.Kind kind, String profile, Code category, Code earlyCategory, Code earlyReason) {

  public static final List<ReportCodes> ALL =
      List.of(
          of(ReportRequest.Kind.COPY, "copyto", "copyto-reports", "notification", "copyto"),
          of(ReportRequest.Kind.URGENT, "urgentprovider", "urgent-results", "alert", "urgent"));

  public static ReportCodes of(ReportRequest.Kind kind) {
    return ALL.stream().filter(codes -> codes.kind == kind).findFirst().orElseThrow();
  }

  private static ReportCodes of(
      ReportRequest.Kind kind,
      String profile,
      String category,
      String earlyCategory,
      String earlyReason) {
    return new ReportCodes(
        kind,
        AuCodes.REQUEST_PROFILES + profile,
        Code.of(AuCodes.CATEGORIES, category),
        Code.of(AuCodes.EARLY_CATEGORIES, earlyCategory),
        Code.of(AuCodes.REASONS, earlyReason));
  }

  public Code category(Edition edition) {
    return edition == Edition.V1_0_0 ? category : earlyCategory;
  }

  public boolean isDeclaredIn(List<String> profiles) {
    return profiles.stream().anyMatch(url -> AuCodes.names(url, profile));
  }

  /** Returns extras that declare this kind's profile, in place of any other kind's. */
  public Extras declareIn(Extras extras) {
    UnaryOperator<String> own =
        url -> ALL.stream().anyMatch(any -> AuCodes.names(url, any.profile)) ? profile : url;
    return Wrappers.withMeta(extras, meta -> meta.withProfiles(own)).withProfile(profile);
  }
}
