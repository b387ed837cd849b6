package org.patientcomms.fhir.internal.text;

import java.util.HashMap;
import java.util.Map;
import org.patientcomms.internal.json.JsonTokens;
import org.patientcomms.internal.json.JsonValue.Kind;

/** Finds each {@code resourceType} in a text, for the resources that do not begin with theirs. */
final class LateTypes {

  private final JsonTokens in;
  private final Map<Integer, String> types = new HashMap<>();

  private LateTypes(JsonTokens in) {
    this.in = in;
  }

  /** Returns each type by the ordinal of its object. One that is no string is empty. */
  static Map<Integer, String> in(JsonTokens text) {
    LateTypes scan = new LateTypes(text);
    scan.visit(text.first());
    return scan.types;
  }

  private void visit(Kind kind) {
    if (kind == Kind.ARRAY) {
      for (Kind item = in.nextItem(); item != null; item = in.nextItem()) {
        visit(item);
      }
    } else if (kind == Kind.OBJECT) {
      int object = in.ordinal();
      for (String name = in.nextName(); name != null; name = in.nextName()) {
        Kind value = in.value();
        if (name.equals(JsonReader.RESOURCE_TYPE)) {
          types.putIfAbsent(object, value == Kind.STRING ? in.text() : "");
        }
        visit(value);
      }
    }
  }
}
