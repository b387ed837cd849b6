package org.patientcomms.notify.internal;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.patientcomms.notify.NotifyReply.Advice;

/** The errors of the messages API, and what each calls for. */
public final class ErrorCodes {
  public static final List<String> ALL =
      Stream.of(
"""
MISSING_VALUE NULL_VALUE INVALID_VALUE INVALID_NHS_NUMBER DUPLICATE_VALUE TOO_FEW_ITEMS
ODS_CODE_REQUIRED CANNOT_SET_ODS_CODE CANNOT_SET_CONTACT_DETAILS DENIED FORBIDDEN
SERVICE_BAN NO_SUCH_ROUTING_PLAN NOT_FOUND NOT_ALLOWED NOT_ACCEPTABLE TOO_LARGE
TOO_MANY_ITEMS UNSUPPORTED_MEDIA DUPLICATE_REQUEST RETRY_TOO_EARLY QUOTA
SERVICE_UNAVAILABLE TIMEOUT INTERNAL_SERVER_ERROR BAD_GATEWAY
MISSING_ROUTING_PLAN_TEMPLATE ROUTING_PLAN_DUPLICATE_TEMPLATES"""
                  .split("\\s"))
          .map(code -> "CM_" + code)
          .toList();

  private ErrorCodes() {}

  /** Takes one of Notify's own errors, whose code may be empty. */
  public static Advice adviceFor(int status, String code) {
    return switch (code) {
      case "CM_MISSING_ROUTING_PLAN_TEMPLATE", "CM_ROUTING_PLAN_DUPLICATE_TEMPLATES" ->
          Advice.GIVE_UP;
      case "", "CM_DUPLICATE_REQUEST" -> status == 422 ? Advice.SENT : adviceFor(status);
      default -> adviceFor(status);
    };
  }

  /** Takes a status that may not be Notify's, and so never shows that it has the request. */
  public static Advice adviceFor(int status) {
    return switch (status) {
      case 400, 413, 422 -> Advice.MEND;
      case 401, 408, 425, 429 -> Advice.RETRY;
      default -> status >= 300 && status < 500 ? Advice.GIVE_UP : Advice.RETRY;
    };
  }

  public static Duration leastWaitAfter(int status) {
    return Duration.ofSeconds(status == 425 ? 300 : status == 429 || status == 503 ? 5 : 1);
  }
}
