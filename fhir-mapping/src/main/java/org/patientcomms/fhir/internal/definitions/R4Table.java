package org.patientcomms.fhir.internal.definitions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.patientcomms.fhir.internal.definitions.TypeDef.Kind;
import org.patientcomms.internal.tree.Primitive;
import tools.jackson.core.io.SerializedString;

/** R4's types as {@link R4TableWriter} saved them, since HAPI takes long to work them out. */
final class R4Table implements Definitions {

  static final String FILE = "r4.txt";
  static final R4Table INSTANCE = new R4Table();

  private final Map<String, TypeDef> types = new HashMap<>();

  private R4Table() {
    try (InputStream in = R4Table.class.getResourceAsStream(FILE)) {
      requireNonNull(in, FILE + ", which Maven's compile phase makes, must be beside R4Table");
      for (String line : split(new String(in.readAllBytes(), UTF_8), "\n")) {
        String[] type = line.split(" ", 4);
        types.put(type[0], new TypeDef(type[1], Kind.valueOf(type[2]), () -> elementsOf(type[3])));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Release release() {
    return Release.R4;
  }

  @Override
  public @Nullable TypeDef resource(@Nullable String name) {
    TypeDef type = types.get(name);
    return type != null && type.kind() == Kind.RESOURCE ? type : null;
  }

  @Override
  public TypeDef datatype(String name) {
    return requireNonNull(types.get(name));
  }

  private List<ElementDef> elementsOf(String line) {
    List<ElementDef> elements = new ArrayList<>();
    for (String element : split(line, "\t")) {
      String[] field = element.split(" ", -1);
      elements.add(
          new ElementDef(
              field[0],
              new SerializedString(field[0]),
              field[1],
              Integer.parseInt(field[2]),
              field[3].contains("!"),
              field[3].contains("*"),
              field[3].contains("@"),
              datatype(field[4]),
              field[5].isEmpty() ? null : Primitive.valueOf(field[5]),
              field[6].isEmpty()
                  ? Set.of()
                  : Collections.unmodifiableSet(new LinkedHashSet<>(split(field[6], ","))),
              split(field[7], ","),
              null));
    }
    return List.copyOf(elements);
  }

  private static List<String> split(String text, String separator) {
    return text.isEmpty() ? List.of() : List.of(text.split(separator, -1));
  }
}
