package org.patientcomms.fhir.internal.definitions;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.StringJoiner;
import org.patientcomms.internal.identity.ResourceTypes;

/** Run by the build: saves what HAPI knows of R4 for {@link R4Table}, with a line for each type. */
final class R4TableWriter {

  private final Map<TypeDef, String> keys = new HashMap<>();
  private final Queue<TypeDef> unwritten = new ArrayDeque<>();

  /** Takes the folder of the compiled classes. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0], R4Table.class.getPackageName().replace('.', '/'), R4Table.FILE);
    Files.writeString(file, new R4TableWriter().tableOf(Release.R4.hapi()));
  }

  private String tableOf(Definitions r4) {
    ResourceTypes.ALL.stream().sorted().forEach(name -> keyOf(requireNonNull(r4.resource(name))));
    StringJoiner lines = new StringJoiner("\n");
    for (TypeDef type = unwritten.poll(); type != null; type = unwritten.poll()) {
      String elements = type.elements().stream().map(this::fieldsOf).collect(joining("\t"));
      lines.add(String.join(" ", keyOf(type), type.name(), type.kind().name(), elements));
    }
    return lines.toString();
  }

  private String fieldsOf(ElementDef element) {
    return String.join(
        " ",
        element.name(),
        element.baseName(),
        Integer.toString(element.order()),
        (element.isRequired() ? "!" : "")
            + (element.repeats() ? "*" : "")
            + (element.isAttribute() ? "@" : ""),
        keyOf(element.type()),
        element.primitive() == null ? "" : element.primitive().name(),
        String.join(",", element.codes()),
        String.join(",", element.targets()));
  }

  /** The first type of a name has it as its key. Many backbone elements share theirs. */
  private String keyOf(TypeDef type) {
    if (!keys.containsKey(type)) {
      keys.put(type, type.name() + (keys.containsValue(type.name()) ? "#" + keys.size() : ""));
      unwritten.add(type);
    }
    return requireNonNull(keys.get(type));
  }
}
