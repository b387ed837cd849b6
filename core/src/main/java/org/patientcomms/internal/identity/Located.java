package org.patientcomms.internal.identity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.tree.Node;

/** One resource of a document, an entry's or a contained one, and what it can refer to. */
public final class Located {

  /**
   * One Reference in a resource.
   *
   * @param element the name of the element that it is
   * @param path leads from the resource's place to its own
   */
  public record Site(Mention mention, String element, UnaryOperator<Place> path) {}

  private final Node resource;
  private final Scope scope;
  private final int contained;

  Located(Node resource, Scope scope, int contained) {
    this.resource = resource;
    this.scope = scope;
    this.contained = contained;
  }

  public Node resource() {
    return resource;
  }

  public Scope scope() {
    return scope;
  }

  public boolean is(String type) {
    return resource.is(type);
  }

  public boolean isContained() {
    return contained >= 0;
  }

  /** Returns where it stands, from the place of its Bundle or of the resource that is in none. */
  public Place place(Place document) {
    Place place =
        scope.position() < 0
            ? document
            : document.child("entry", scope.position()).child("resource");
    return isContained() ? place.child("contained", contained) : place;
  }

  public @Nullable String id() {
    return resource.text("id");
  }

  /** Whether a server has marked it as having elements left out. */
  public static boolean isSubsetted(Node resource) {
    return resource.one("meta").all("tag").stream()
        .anyMatch(tag -> "SUBSETTED".equals(tag.text("code")));
  }

  public List<Token> identifiers() {
    List<Token> tags = new ArrayList<>();
    for (Node identifier : resource.all("identifier")) {
      Token tag = Token.of(identifier);
      if (tag != null) {
        tags.add(tag);
      }
    }
    return tags;
  }

  /** Returns what one of its elements refers to. */
  public List<Mention> mentions(String element) {
    return resource.all(element).stream().map(Mention::of).toList();
  }

  /** Returns every reference in it that names something, but none from what it contains. */
  public List<Site> references() {
    List<Site> sites = new ArrayList<>();
    collect(resource, UnaryOperator.identity(), sites);
    return sites;
  }

  private static void collect(Node owner, UnaryOperator<Place> path, List<Site> sites) {
    for (int slot = 0; slot < owner.size(); slot++) {
      String name = owner.name(slot);
      List<Node> items = owner.children(slot);
      for (int i = 0; i < items.size(); i++) {
        Node item = items.get(i);
        if (item.size() > 0 && !name.equals("contained")) {
          int index = items.size() == 1 ? Place.WHOLE : i;
          UnaryOperator<Place> deeper = at -> path.apply(at).child(name, index);
          if (Mention.isReference(item)) {
            sites.add(new Site(Mention.of(item), name, deeper));
          }
          collect(item, deeper, sites);
        }
      }
    }
  }
}
