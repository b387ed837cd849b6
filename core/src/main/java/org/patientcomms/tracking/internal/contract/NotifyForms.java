package org.patientcomms.tracking.internal.contract;

import static org.patientcomms.internal.plainjson.ValueForms.TEXT;
import static org.patientcomms.internal.plainjson.ValueForms.integerFrom;
import static org.patientcomms.internal.plainjson.ValueForms.usuallyOneOf;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.JsonValue;
import org.patientcomms.internal.plainjson.JsonLayout;
import org.patientcomms.internal.plainjson.Template;
import org.patientcomms.internal.plainjson.ValueForm;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.RoutingPlan;

/** The values that Notify's replies and callbacks have in common. */
public final class NotifyForms {

  public static final ValueForm<String> ID =
      new Template("[A-Za-z0-9]{27}").form("27 ASCII letters and digits");
  public static final ValueForm<String> UUID =
      new Template("X{8}-X{4}-X{4}-X{4}-X{12}".replace("X", "[0-9a-fA-F]"))
          .form("a UUID, with its hyphens");
  public static final ValueForm<Instant> TIME = Rfc3339.FORM;
  public static final ValueForm<String> CHANNEL =
      usuallyOneOf(List.of(CallbackCodes.LETTER, "sms", "email", "nhsapp"));
  public static final ValueForm<String> CASCADE_TYPE =
      usuallyOneOf(List.of("primary", "secondary"));
  public static final ValueForm<Integer> CASCADE_ORDER = integerFrom(1);
  public static final ValueForm<Integer> RETRY_COUNT = integerFrom(Integer.MIN_VALUE);
  public static final ValueForm<String> CHANNEL_STATUS =
      usuallyOneOf(
          List.of(
              "created",
              "sending",
              "assigning_batch",
              "retry",
              "stale_pds",
              "delivered",
              "failed",
              "skipped"));
  public static final ValueForm<String> MESSAGE_STATUS =
      usuallyOneOf(
          List.of("created", "pending_enrichment", "enriched", "sending", "delivered", "failed"));

  public static final ValueForm<RoutingPlan> ROUTING_PLAN =
      open(RoutingPlan.class)
          .member("id", UUID)
          .member("name", TEXT)
          .member("version", TEXT)
          .member("createdDate", TIME)
          .binder()
          .form();

  private static final ValueForm<String> OF_A_LETTER =
      usuallyOneOf(CallbackCodes.SUPPLIER_STATUSES);

  private NotifyForms() {}

  /** Starts the layout of a record that keeps its unknown members. */
  public static <T extends Record> JsonLayout<T> open(Class<T> type) {
    return JsonLayout.of(type)
        .keepingOthers("unknownMembers", JsonMembers.class, JsonMembers::new, JsonMembers::json);
  }

  /** The other channels' suppliers have statuses of their own, to which we give no meaning. */
  public static void checkSupplierStatus(
      @Nullable Object channel, @Nullable Object status, Place owner) {
    if (CallbackCodes.LETTER.equals(channel) && status instanceof String code && !code.isEmpty()) {
      OF_A_LETTER.read(JsonValue.of(code), owner.child("supplierStatus"));
    }
  }
}
