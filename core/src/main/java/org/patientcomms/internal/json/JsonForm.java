package org.patientcomms.internal.json;

import java.util.function.Function;
import java.util.function.Supplier;
import org.patientcomms.Result;

/**
 * How one type is written as JSON and read from it with every check.
 *
 * @param limit the most bytes that the reader takes
 * @param schema gives a JSON Schema that all of its JSON fits, though not all that fits is valid
 * @param <T> the type
 */
public record JsonForm<T>(
    Class<T> type,
    int limit,
    Function<T, String> writer,
    Function<String, Result<T>> reader,
    Supplier<JsonObject> schema) {}
