package org.patientcomms.internal.records;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Bytes;
import org.patientcomms.datatypes.FhirDateTime;
import org.patientcomms.datatypes.FhirTime;
import org.patientcomms.internal.problems.Words;
import org.patientcomms.internal.tree.Primitive;

/**
 * Converts between a primitive's text and its Java value.
 *
 * @param parse gives null for a text that the type cannot hold, which the tree's checks report
 */
record PrimitiveCodec(Function<String, @Nullable Object> parse, Function<Object, String> print) {

  static @Nullable PrimitiveCodec of(Class<?> type) {
    if (type == String.class) {
      return new PrimitiveCodec(text -> text, Object::toString);
    }
    if (type == Boolean.class) {
      return checked(Primitive.BOOLEAN, Boolean::valueOf, Object::toString);
    }
    if (type == Integer.class) {
      return checked(Primitive.INTEGER, Integer::valueOf, Object::toString);
    }
    if (type == FhirDateTime.class) {
      return checked(Primitive.DATE_TIME, FhirDateTime::new, Object::toString);
    }
    if (type == FhirTime.class) {
      return checked(Primitive.TIME, FhirTime::new, Object::toString);
    }
    if (type == Bytes.class) {
      return checked(Primitive.BASE64, Bytes::new, bytes -> ((Bytes) bytes).base64());
    }
    if (type.isEnum()) {
      Map<String, Object> constants = new HashMap<>();
      Map<Object, String> codes = new HashMap<>();
      for (Object constant : type.getEnumConstants()) {
        codes.put(constant, Words.codeOf((Enum<?>) constant));
        constants.put(Words.codeOf((Enum<?>) constant), constant);
      }
      return new PrimitiveCodec(constants::get, constant -> requireNonNull(codes.get(constant)));
    }
    return null;
  }

  private static PrimitiveCodec checked(
      Primitive type, Function<String, Object> parse, Function<Object, String> print) {
    return new PrimitiveCodec(text -> type.accepts(text) ? parse.apply(text) : null, print);
  }
}
