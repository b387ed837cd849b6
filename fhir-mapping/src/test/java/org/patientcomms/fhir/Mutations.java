package org.patientcomms.fhir;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Every document that differs from a sound one in a single element. */
final class Mutations {

  /** One altered document, and a name such as {@code removed /subject/reference}. */
  record Mutation(String name, String document) {}

  private Mutations() {}

  static List<Mutation> of(String document) {
    List<Mutation> mutations = new ArrayList<>();
    ObjectNode root = Samples.json(document);
    visit(root, root, "", mutations);
    return mutations;
  }

  private static void visit(
      ObjectNode root, JsonNode node, String pointer, List<Mutation> mutations) {
    for (int i = 0; node.isArray() && i < node.size(); i++) {
      visit(root, node.get(i), pointer + "/" + i, mutations);
    }
    for (String name : List.copyOf(node.propertyNames())) {
      JsonNode value = node.get(name);
      Map<String, Consumer<ObjectNode>> changes = new TreeMap<>();
      changes.put("removed", owner -> owner.remove(name));
      changes.put(
          "retyped",
          owner -> owner.set(name, value.isString() ? owner.numberNode(7) : owner.stringNode("x")));
      changes.put(
          "repeated",
          value.isArray()
              ? owner -> ((ArrayNode) owner.get(name)).add(value.get(0))
              : owner -> owner.putArray(name).add(value).add(value));
      changes.forEach(
          (verb, change) -> {
            ObjectNode copy = root.deepCopy();
            change.accept((ObjectNode) copy.at(pointer));
            mutations.add(new Mutation(verb + " " + pointer + "/" + name, copy.toString()));
          });
      visit(root, value, pointer + "/" + name, mutations);
    }
  }
}
