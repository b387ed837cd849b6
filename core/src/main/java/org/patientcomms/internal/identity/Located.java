package org.patientcomms.internal.identity;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/**
 * One resource where it stands: alone, in an entry of a Bundle, or contained in one of those. That
 * decides what its references can point at. Two are equal only if they are the same.
 */
public final class Located {

  /** Where a caller's own references stand. */
  public static final Located NONE = of(Node.EMPTY);

  /**
   * One element of a resource, such as a Reference.
   *
   * @param parent the element that it is in, unless that is the resource
   */
  public record Site(Located in, @Nullable Site parent, String element, int index, Node node) {

    public ReferenceView reference() {
      return ReferenceView.of(node, in);
    }

    /** Returns its place, given that of its resource. */
    public Place within(Place resource) {
      return (parent == null ? resource : parent.within(resource)).child(element, index);
    }
  }

  private static final String CONTAINED = "contained";

  /** What a resource shares with those that it contains. */
  private record Home(
      LinkedBundle bundle,
      @Nullable String fullUrl,
      String base,
      @Nullable String restfulAddress,
      int position,
      List<Located> resources,
      Map<@Nullable String, Located> contained) {}

  private final Node resource;
  private final Home home;
  private final int containedIndex;
  private final @Nullable LinkedBundle entries;

  Located(Node resource, LinkedBundle bundle, @Nullable String fullUrl, int position) {
    Link link = fullUrl == null ? null : Link.parse(fullUrl);
    String base = link == null ? "" : bundle.baseOf(link);
    List<Node> inner = resource.all(CONTAINED);
    this.resource = resource;
    containedIndex = -1;
    entries = resource.is("Bundle") ? new LinkedBundle(resource) : null;
    home =
        new Home(
            bundle,
            fullUrl,
            base,
            link == null || base.isEmpty() ? null : link.relative(),
            position,
            new ArrayList<>(1 + inner.size()),
            inner.isEmpty() ? Map.of() : new HashMap<>());
    home.resources.add(this);
    for (int i = 0; i < inner.size(); i++) {
      home.resources.add(new Located(inner.get(i), home, i));
      home.contained.putIfAbsent(inner.get(i).id(), home.resources.get(i + 1));
    }
  }

  private Located(Node resource, Home home, int containedIndex) {
    this.resource = resource;
    this.home = home;
    this.containedIndex = containedIndex;
    entries = null;
  }

  /** Returns a resource that is in no Bundle. */
  public static Located of(Node resource) {
    return new Located(resource, LinkedBundle.NONE, null, -1);
  }

  public Node resource() {
    return resource;
  }

  public boolean is(String type) {
    return resource.is(type);
  }

  public @Nullable String id() {
    return resource.id();
  }

  public String address() {
    return resource.address();
  }

  public MetaView meta() {
    return MetaView.of(resource);
  }

  /** Returns its container, or itself if it has none. */
  public Located outermost() {
    return home.resources.get(0);
  }

  /** Returns the outermost resource, and then those that it contains. */
  public List<Located> resources() {
    return home.resources;
  }

  /** Returns each of its entries if it is a Bundle, whether that has a resource or not. */
  public List<Located> entries() {
    return entries == null ? List.of() : entries.entries();
  }

  /** Returns any resource in its entry: this, or a response's outcome. */
  @SuppressWarnings("ReferenceEquality") // An equal resource elsewhere is another.
  public Located beside(Node other) {
    return other == resource ? this : new Located(other, home.bundle, home.fullUrl, home.position);
  }

  /** Returns the index of its entry, or -1 if it is in no Bundle. */
  public int position() {
    return home.position;
  }

  /** Returns its place among the contained resources, or -1. */
  public int containedIndex() {
    return containedIndex;
  }

  public boolean isContained() {
    return containedIndex >= 0;
  }

  /** Returns where it stands, from the place of its Bundle or of the resource that is in none. */
  public Place place(Place document) {
    Place place = position() < 0 ? document : document.child("entry", position()).child("resource");
    return isContained() ? place.child(CONTAINED, containedIndex) : place;
  }

  /** Returns who is who in its Bundle, or in the resource alone if it is in none. */
  public WhoIsWho whoIsWho(Instant now) {
    return (position() < 0 ? new LinkedBundle(List.of(outermost())) : home.bundle).whoIsWho(now);
  }

  /** Returns what a link in it points at, if that is at hand. */
  public @Nullable Located follow(@Nullable String url) {
    if (url == null || url.startsWith("#")) {
      return url == null ? null : home.contained.get(url.substring(1));
    }
    List<Located> found = home.bundle.find(url, this);
    return found.size() == 1 ? found.get(0) : null;
  }

  public @Nullable Node resolve(@Nullable String url) {
    Located target = follow(url);
    return target == null ? null : target.resource;
  }

  /** Whether a link fits several entries, and so resolves to none. */
  public boolean isAmbiguous(@Nullable String url) {
    return url != null && home.bundle.find(url, this).size() > 1;
  }

  /** Returns the first Reference of an element, which says nothing if there is none. */
  public ReferenceView reference(String element) {
    return ReferenceView.of(resource.one(element), this);
  }

  public List<ReferenceView> references(String element) {
    List<ReferenceView> all = new ArrayList<>();
    resource.all(element).forEach(item -> all.add(ReferenceView.of(item, this)));
    return all;
  }

  /** Returns every Reference in it that names something, but none from what it contains. */
  public List<Site> references() {
    return collect(resource, null, new ArrayList<>());
  }

  /** Returns each identifier that has a system and a value. */
  public List<IdentifierValue> identifiers() {
    return resource.all("identifier").stream()
        .map(IdentifierValue::of)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns what all the versions of one resource have in common. */
  Object lineage() {
    if (isContained() || (id() == null && fullUrl() == null)) {
      return this;
    }
    return id() == null ? requireNonNull(fullUrl()) : base() + address();
  }

  public @Nullable String fullUrl() {
    return home.fullUrl;
  }

  /** Returns the type and id in its {@code fullUrl}, if that names a server. */
  @Nullable String restfulAddress() {
    return home.restfulAddress;
  }

  /** Returns the server that its {@code fullUrl} names, or an empty string if it names none. */
  String base() {
    return home.base;
  }

  private List<Site> collect(Node owner, @Nullable Site parent, List<Site> sites) {
    for (int slot = 0; slot < owner.size(); slot++) {
      int count = owner.name(slot).equals(CONTAINED) ? 0 : owner.count(slot);
      for (int i = 0; i < count; i++) {
        Node item = owner.child(slot, i);
        if (item.size() > 0) {
          Site site = new Site(this, parent, owner.name(slot), count == 1 ? Place.WHOLE : i, item);
          if (ReferenceView.isReference(item)) {
            sites.add(site);
          }
          collect(item, site, sites);
        }
      }
    }
    return sites;
  }
}
