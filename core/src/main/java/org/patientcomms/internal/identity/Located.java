package org.patientcomms.internal.identity;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/** One resource of a document, an entry's or a contained one, and what it can refer to. */
public final class Located {

  /**
   * One Reference in a resource.
   *
   * @param element the name of the element that it is
   * @param path leads from the resource's place to its own
   */
  public record Site(ReferenceView mention, Node node, String element, UnaryOperator<Place> path) {}

  private static final String CONTAINED = "contained";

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

  /** Returns its place among the contained resources, or -1. */
  public int containedIndex() {
    return contained;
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
    return isContained() ? place.child(CONTAINED, contained) : place;
  }

  public @Nullable String id() {
    return resource.id();
  }

  /** Returns what all the versions of one resource have in common. */
  public Object lineage() {
    if (isContained() || (id() == null && scope.fullUrl() == null)) {
      return this;
    }
    return id() == null
        ? requireNonNull(scope.fullUrl())
        : scope.base() + resource.resourceType() + "/" + id();
  }

  public MetaView meta() {
    return MetaView.of(resource);
  }

  public List<IdentifierValue> identifiers() {
    List<IdentifierValue> tokens = new ArrayList<>();
    forEachIdentifier((token, index) -> tokens.add(token));
    return tokens;
  }

  /** Returns its identifiers, with a document's {@code masterIdentifier}. */
  List<IdentifierValue> namingIdentifiers() {
    List<IdentifierValue> tokens = identifiers();
    IdentifierValue master = IdentifierValue.of(resource.one("masterIdentifier"));
    if (master != null) {
      tokens.add(master);
    }
    return tokens;
  }

  /** Gives each identifier that has a system and a value, with its index. */
  public void forEachIdentifier(ObjIntConsumer<IdentifierValue> action) {
    List<Node> identifiers = resource.all("identifier");
    for (int i = 0; i < identifiers.size(); i++) {
      IdentifierValue token = IdentifierValue.of(identifiers.get(i));
      if (token != null) {
        action.accept(token, i);
      }
    }
  }

  /** Returns every reference in it that names something, but none from what it contains. */
  public List<Site> references() {
    List<Site> sites = new ArrayList<>();
    collect(resource, UnaryOperator.identity(), sites);
    return sites;
  }

  /** Whether any of those references passes a test. */
  public boolean anyReference(Predicate<ReferenceView> test) {
    return anyReference(resource, test);
  }

  private static boolean anyReference(Node owner, Predicate<ReferenceView> test) {
    for (int slot = 0; slot < owner.size(); slot++) {
      for (int i = 0; i < owner.count(slot) && !owner.name(slot).equals(CONTAINED); i++) {
        Node item = owner.child(slot, i);
        if (item.size() > 0
            && ((ReferenceView.isReference(item) && test.test(ReferenceView.of(item)))
                || anyReference(item, test))) {
          return true;
        }
      }
    }
    return false;
  }

  private static void collect(Node owner, UnaryOperator<Place> path, List<Site> sites) {
    for (int slot = 0; slot < owner.size(); slot++) {
      String name = owner.name(slot);
      int count = owner.count(slot);
      for (int i = 0; i < count; i++) {
        Node item = owner.child(slot, i);
        if (item.size() > 0 && !name.equals(CONTAINED)) {
          int index = count == 1 ? Place.WHOLE : i;
          UnaryOperator<Place> deeper = at -> path.apply(at).child(name, index);
          if (ReferenceView.isReference(item)) {
            sites.add(new Site(ReferenceView.of(item), item, name, deeper));
          }
          collect(item, deeper, sites);
        }
      }
    }
  }
}
