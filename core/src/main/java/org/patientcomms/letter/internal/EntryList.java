package org.patientcomms.letter.internal;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.identity.Identity;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.ReferenceView;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;
import org.patientcomms.internal.tree.Primitive;
import org.patientcomms.letter.LetterSubmission;

/**
 * The entries of a submission that is being built. Until {@link #toBundle}, each stays where the
 * links to it expect it, and only then is every link written, once, for where it ends up.
 */
public final class EntryList {
  // The name is reserved, so that it is nobody's server.
  private static final String NO_SERVER = "https://patient-comms.invalid/fhir/";

  /** One entry. Two are equal only if they are the same. */
  public static final class Part {
    private final Optional<String> knownAs;
    private Node resource;
    private Extras request;
    private boolean isInherited;
    private @Nullable String newId;
    private @Nullable Part successor;

    private Part(Optional<String> knownAs, Node resource, Extras request, boolean isInherited) {
      this.knownAs = knownAs;
      this.resource = resource;
      this.request = request;
      this.isInherited = isInherited;
    }

    public Node resource() {
      return resource;
    }

    public boolean isInherited() {
      return isInherited;
    }

    public boolean isPosted() {
      return newId == null && RequestLine.of(request).method().equals(Optional.of("POST"));
    }

    /** Changes its resource, and nothing else about it. */
    public void set(Node changed) {
      resource = changed;
    }

    /** Has it PUT under another id. */
    public void moveTo(String id) {
      newId = id;
    }

    /** Has every link to it lead to another instead. */
    public void giveWayTo(Part other) {
      successor = other.equals(this) ? null : other;
    }

    private Node written() {
      return newId == null ? resource : resource.withId(newId);
    }
  }

  private final LetterSubmission bundle;
  private final boolean isTransaction;

  /**
   * The base under which new entries stand beside the request, or empty if that is under a UUID.
   */
  private final String server;

  private final List<Part> parts = new ArrayList<>();
  private final Map<String, Part> byAddress = new HashMap<>();
  private final Part request;

  /** Starts from a submission's entries, or from only a place for the request if it has none. */
  public EntryList(LetterSubmission bundle) {
    this.bundle = bundle;
    isTransaction = bundle.type() == LetterSubmission.Type.TRANSACTION;
    for (LetterSubmission.Entry entry : bundle.entry()) {
      Node resource = entry.resource().map(Wrappers.RESOURCE::unwrap).orElse(Node.EMPTY);
      parts.add(new Part(entry.fullUrl(), resource, entry.extras(), true));
    }
    if (parts.isEmpty()) {
      parts.add(
          new Part(
              Optional.of(NO_SERVER + "CommunicationRequest/new"),
              Node.resource("CommunicationRequest").build(),
              Extras.none(),
              false));
    }
    request =
        parts.stream()
            .filter(part -> part.resource.is("CommunicationRequest"))
            .findFirst()
            .orElseThrow();
    server = serverOf(request);
    parts.stream()
        .filter(part -> !part.equals(request))
        .forEach(part -> byAddress.put(part.resource.address(), part));
  }

  public Part request() {
    return request;
  }

  public List<Part> all() {
    return Collections.unmodifiableList(parts);
  }

  /** Returns the part that is, or contains, a resource of any {@link #draft} or of the original. */
  public Part of(Located resource) {
    return parts.get(resource.position());
  }

  boolean has(String type, String id) {
    return byAddress.containsKey(type + "/" + id);
  }

  /** Adds what is PUT under its id, if that is still a version when one is given. */
  public Part put(Node resource, @Nullable String version) {
    return add(resource, RequestLine.put(resource.address(), version));
  }

  /** Adds context that a server keeps only if it has no match. */
  public Part create(Node resource, Function<Node, ContextSearch> lookup) {
    if (!isTransaction) {
      return put(resource, null);
    }
    ContextSearch found = lookup.apply(resource);
    return add(
        found.resource(),
        RequestLine.create(requireNonNull(resource.resourceType()), found.search()));
  }

  /** Returns the parts as they stand, with the links that were given or inherited. */
  public SubmissionView draft() {
    return new SubmissionView(
        with(
            parts.stream()
                .map(part -> entry(part.knownAs, part.resource, Extras.none()))
                .toList()));
  }

  /** Returns some parts, and all that they lead to by however many links. */
  public Set<Part> reachableFrom(Stream<Part> roots, SubmissionView draft, Instant now) {
    Set<Part> reached =
        roots.filter(part -> part.successor == null).collect(Collectors.toCollection(HashSet::new));
    Deque<Part> toVisit = new ArrayDeque<>(reached);
    Map<Part, Located> scopes = new HashMap<>();
    draft.resources().forEach(entry -> scopes.put(of(entry), entry));
    while (!toVisit.isEmpty()) {
      Part from = toVisit.remove();
      Links.rewrite(
          from.resource,
          url -> {
            target(url, requireNonNull(scopes.get(from)), now)
                .map(EntryList::successorOf)
                .filter(reached::add)
                .ifPresent(toVisit::add);
            return url;
          });
    }
    return reached;
  }

  /** Returns the Bundle of some of the parts, with links that hold on any server. */
  public LetterSubmission toBundle(Set<Part> kept, SubmissionView draft, Instant now) {
    return with(
        draft.resources().stream()
            .filter(entry -> kept.contains(of(entry)))
            .map(
                entry -> {
                  Part part = of(entry);
                  Node resource =
                      Links.rewrite(
                          part.written(),
                          url ->
                              target(url, entry, now)
                                  // Only what was inherited follows the request to a new id. The
                                  // rest means the old letter.
                                  .filter(
                                      target ->
                                          !target.equals(request)
                                              || target.newId == null
                                              || (part.isInherited && !part.equals(request)))
                                  .map(target -> link(url, target))
                                  .orElse(url));
                  return entry(
                      fullUrlOf(part),
                      resource,
                      part.newId == null
                          ? part.request
                          : asked(RequestLine.put(resource.address(), null)));
                })
            .toList());
  }

  /** One with the same type and id gives up its place, and the links to it. */
  private Part add(Node resource, RequestLine line) {
    Part old = byAddress.get(resource.address());
    Part part = old;
    // The request's relative links would not find it where an entry of another server stands.
    if (part == null || (!server.isEmpty() && !List.of("", server).contains(serverOf(part)))) {
      boolean isPosted = line.method().equals(Optional.of("POST"));
      part =
          new Part(
              Optional.of(isPosted ? Links.uuidOf(resource) : homeOf(resource)),
              resource,
              Extras.none(),
              false);
      parts.add(part);
      byAddress.put(resource.address(), part);
      if (old != null) {
        old.giveWayTo(part);
      }
    }
    part.resource = resource;
    part.request = asked(line);
    part.isInherited = false;
    return part;
  }

  /** Finds a link's target whatever version it names, and a search's if that is created here. */
  private Optional<Part> target(String url, Located from, Instant now) {
    String searched = url.indexOf('?') < 0 ? null : Link.typeOf(url);
    if (searched != null) {
      Identity identity = from.whoIsWho(now).identify(ReferenceView.ofUrl(url, from), searched);
      List<Part> entries =
          identity.resources().filter(record -> !record.isContained()).map(this::of).toList();
      return entries.stream()
          .filter(part -> identity.isSure() && entries.size() == 1 && part.isPosted())
          .findFirst();
    }
    return Optional.ofNullable(from.follow(url))
        .or(
            () ->
                Optional.ofNullable(Link.parse(url))
                    .map(link -> from.follow(link.base() + link.relative())))
        .filter(target -> !target.isContained())
        .map(this::of);
  }

  /** Only a UUID is sure to be rewritten to the id that a server gives what is POSTed. */
  private String link(String url, Part named) {
    Part target = successorOf(named);
    Optional<String> fullUrl = fullUrlOf(target);
    boolean needsFullUrl =
        target.isPosted()
            || (!isTransaction
                && server.isEmpty()
                && !target.isInherited
                && !target.resource.is(BinaryView.TYPE));
    if (needsFullUrl) {
      return fullUrl.orElseThrow();
    }
    return target.equals(named) && target.newId == null && fullUrl.equals(target.knownAs)
        ? url
        : target.written().address();
  }

  private Optional<String> fullUrlOf(Part part) {
    // An entry with no fullUrl and no id has nothing that a link could find it by.
    if (part.isPosted() && (part.knownAs.isPresent() || part.resource.id() != null)) {
      return part.knownAs
          .filter(url -> url.startsWith(Primitive.UUID_URN))
          .or(
              () ->
                  Optional.of(
                      part.resource.id() == null
                          ? Primitive.UUID_URN
                              + Fingerprint.of(part.knownAs.orElse("")).add(part.resource).toUuid()
                          : Links.uuidOf(part.resource)));
    }
    // A faulty id has its own problem, and would show again here.
    return part.isInherited && part.newId == null
        ? part.knownAs
        : Optional.of(homeOf(part.written())).filter(Primitive.URI::isSound);
  }

  private static String serverOf(Part part) {
    return part.knownAs.map(Link::parse).map(Link::base).orElse("");
  }

  private static Part successorOf(Part part) {
    return part.successor == null ? part : successorOf(part.successor);
  }

  private String homeOf(Node resource) {
    return server.isEmpty() ? Links.uuidOf(resource) : server + resource.address();
  }

  private Extras asked(RequestLine line) {
    return isTransaction ? line.toExtras() : Extras.none();
  }

  private static LetterSubmission.Entry entry(
      Optional<String> fullUrl, Node resource, Extras request) {
    return new LetterSubmission.Entry(
        fullUrl,
        Optional.of(resource).filter(node -> !node.isEmpty()).map(Wrappers.RESOURCE::wrap),
        request);
  }

  private LetterSubmission with(List<LetterSubmission.Entry> entries) {
    return new LetterSubmission(
        bundle.id(),
        bundle.identifier(),
        bundle.type(),
        bundle.timestamp(),
        entries,
        bundle.extras(),
        bundle.parametersExtras());
  }
}
