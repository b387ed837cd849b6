package org.patientcomms.spring;

import java.util.function.Function;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirTime;
import org.patientcomms.internal.json.PlainValues;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;
import org.springframework.format.FormatterRegistry;

/** Binds the small values from a path or a query. */
final class SmallValues {

  private SmallValues() {}

  static void addTo(FormatterRegistry registry) {
    add(registry, NhsNumber.class, Rule.NHS_NUMBER, NhsNumber::parse, NhsNumber::digits);
    add(registry, OdsCode.class, Rule.ODS_CODE, OdsCode::parse, OdsCode::code);
    add(registry, FhirDateTime.class, Rule.FORMAT, FhirDateTime::parse, FhirDateTime::text);
    add(registry, FhirTime.class, Rule.FORMAT, FhirTime::parse, FhirTime::text);
    add(registry, Bytes.class, Rule.FORMAT, Bytes::new, Bytes::base64);
  }

  private static <T> void add(
      FormatterRegistry registry,
      Class<T> type,
      Rule rule,
      Function<String, T> parse,
      Function<T, String> print) {
    // An empty parameter is a missing one, as it is for Spring's own types.
    registry.addConverter(
        String.class, type, text -> text.isEmpty() ? null : PlainValues.parse(text, rule, parse));
    registry.addConverter(type, String.class, print::apply);
  }
}
