package org.patientcomms.letter.internal;

import java.util.Set;
import java.util.function.UnaryOperator;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;

/** Finds the links in a resource, and spells those that a builder makes. */
public final class Links {
  private static final Set<String> ELEMENTS = Set.of("reference", "url", "valueUri", "valueUrl");

  private Links() {}

  /** Returns the {@code urn:uuid:} that a builder gives an entry. It is in stored data. */
  static String uuidOf(Node resource) {
    return Primitive.UUID_URN + Fingerprint.of("entry", resource.address()).toUuid();
  }

  /** Returns a resource with the type and id of its target in place of each builder's UUID. */
  static Node asGiven(Located entry) {
    return rewrite(
        entry.resource(),
        url -> {
          Node target = url.startsWith(Primitive.UUID_URN) ? entry.resolve(url) : null;
          return target != null && url.equals(uuidOf(target)) ? target.address() : url;
        });
  }

  /**
   * Returns a resource with each of its links, and of those that it contains, passed through a
   * change.
   */
  static Node rewrite(Node resource, UnaryOperator<String> change) {
    // The links in a Bundle are between its own entries.
    return resource.is("Bundle") ? resource : rewrite(resource, "", change);
  }

  private static Node rewrite(Node node, String element, UnaryOperator<String> change) {
    // The url of a resource or an extension is its own name.
    boolean namesItself = node.resourceType() != null || element.endsWith("xtension");
    Node.Builder copy = Node.builder().resourceType(node.resourceType()).value(node.value());
    for (int slot = 0; slot < node.size(); slot++) {
      String name = node.name(slot);
      boolean isLink = ELEMENTS.contains(name) && !(namesItself && name.equals("url"));
      copy.addNew(
          name,
          node.children(slot).stream()
              .map(
                  child -> {
                    String url = isLink ? child.value() : null;
                    if (url != null) {
                      return child.withValue(change.apply(url));
                    }
                    return child.size() == 0 || child.value() != null || child.is("Bundle")
                        ? child
                        : rewrite(child, name, change);
                  })
              .toList());
    }
    return copy.build();
  }
}
