package org.patientcomms.letter;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.internal.identity.Link;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.identity.Scope;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/**
 * The entries of a submission that is being built: their addresses, and what each asks of a server.
 */
final class EntryList {

  // A server rewrites a relative link to a conditional create only under a RESTful fullUrl. The
  // name is reserved, so that it is nobody's server.
  private static final String NO_SERVER = "https://patient-comms.invalid/fhir/";

  private final LetterSubmission bundle;
  private final String server;
  private final boolean linksAreRelative;
  private final List<LetterSubmission.Entry> entries;
  private final Map<String, Integer> positions = new HashMap<>();

  /**
   * Starts from the entries of a bundle.
   *
   * @param requestUrl the {@code fullUrl} of its request, beside which new entries stand
   */
  EntryList(LetterSubmission bundle, Optional<String> requestUrl) {
    this.bundle = bundle;
    Optional<String> own =
        requestUrl.map(Link::parse).map(Link::base).filter(base -> !base.isEmpty());
    server = own.orElse(NO_SERVER);
    linksAreRelative = own.isPresent() || bundle.entry().isEmpty();
    entries = new ArrayList<>(bundle.entry());
    for (int i = 0; i < entries.size(); i++) {
      int position = i;
      entries
          .get(i)
          .resource()
          .ifPresent(
              resource -> positions.put(address(Wrappers.RESOURCE.unwrap(resource)), position));
    }
  }

  boolean has(String type, String id) {
    return positions.containsKey(type + "/" + id);
  }

  /** Adds what the letter owns, under its id. This and the next two return a link to it. */
  String put(Node resource) {
    return add(resource, RequestLine.put(address(resource), null));
  }

  /**
   * Adds context that takes the place of the server's, if that is still the version that it was.
   */
  String replace(Node resource) {
    return add(resource, RequestLine.put(address(resource), MetaView.of(resource).versionId()));
  }

  /** Adds context that a server keeps only if it has no match. */
  String create(Node resource, Function<Node, Lookup> lookup) {
    if (bundle.type() != LetterSubmission.Type.TRANSACTION) {
      return put(resource);
    }
    Lookup found = lookup.apply(resource);
    return add(
        found.resource(),
        RequestLine.create(requireNonNull(resource.resourceType()), found.search()));
  }

  /** Changes the resource of an entry, and nothing else about it. */
  void set(int position, Node resource) {
    LetterSubmission.Entry old = entries.get(position);
    entries.set(
        position,
        new LetterSubmission.Entry(
            old.fullUrl(), Optional.of(Wrappers.RESOURCE.wrap(resource)), old.extras()));
  }

  /** Gives one of the letter's own resources a new id, and returns a link to it. */
  String move(Located entry, String id) {
    Node resource =
        Wrappers.RESOURCE
            .unwrap(entries.get(entry.scope().position()).resource().orElseThrow())
            .withId(id);
    positions.put(address(resource), entry.scope().position());
    entries.set(
        entry.scope().position(), entry(resource, RequestLine.put(address(resource), null)));
    // It is PUT, so a relative link to it needs no rewriting by the server.
    return address(resource);
  }

  /**
   * Makes the links to some entries lead elsewhere. The scopes say where each link has led so far.
   */
  void relink(List<Located> all, Map<Located, String> links) {
    for (Located entry : links.isEmpty() ? List.<Located>of() : all) {
      int position = entry.scope().position();
      entries
          .get(position)
          .resource()
          .ifPresent(
              resource ->
                  set(
                      position,
                      relinked(Wrappers.RESOURCE.unwrap(resource), entry.scope(), links)));
    }
  }

  /** Returns the bundle, less the entries that a test picks by their positions. */
  LetterSubmission toBundle(IntPredicate isLeftOut) {
    return new LetterSubmission(
        bundle.id(),
        bundle.identifier(),
        bundle.type(),
        bundle.timestamp(),
        IntStream.range(0, entries.size())
            .filter(isLeftOut.negate())
            .mapToObj(entries::get)
            .toList(),
        bundle.extras(),
        bundle.parametersExtras());
  }

  LetterSubmission toBundle() {
    return toBundle(position -> false);
  }

  /**
   * One with the same type and id gives up its place, and keeps its {@code fullUrl} for old links.
   */
  private String add(Node resource, RequestLine request) {
    LetterSubmission.Entry entry = entry(resource, request);
    Integer position = positions.putIfAbsent(address(resource), entries.size());
    if (position == null) {
      entries.add(entry);
      return link(address(resource));
    }
    Optional<String> fullUrl = entries.get(position).fullUrl().or(entry::fullUrl);
    entries.set(position, new LetterSubmission.Entry(fullUrl, entry.resource(), entry.extras()));
    return fullUrl.equals(entry.fullUrl()) ? link(address(resource)) : fullUrl.orElseThrow();
  }

  private LetterSubmission.Entry entry(Node resource, RequestLine request) {
    return new LetterSubmission.Entry(
        Optional.of(server + address(resource)),
        Optional.of(Wrappers.RESOURCE.wrap(resource)),
        bundle.type() == LetterSubmission.Type.TRANSACTION ? request.toExtras() : Extras.none());
  }

  private Node relinked(Node node, Scope scope, Map<Located, String> links) {
    Node.Builder copy = node.toBuilder();
    for (int slot = 0; slot < node.size(); slot++) {
      boolean isLink = node.name(slot).equals("reference") || node.name(slot).equals("url");
      copy.set(
          node.name(slot),
          node.children(slot).stream()
              .map(
                  child -> {
                    Located target = isLink ? scope.follow(child.value()) : null;
                    if (target != null && links.containsKey(target)) {
                      return child.withValue(links.get(target));
                    }
                    return child.size() == 0 ? child : relinked(child, scope, links);
                  })
              .toList());
    }
    return copy.build();
  }

  private String link(String address) {
    return linksAreRelative ? address : server + address;
  }

  private static String address(Node resource) {
    return resource.resourceType() + "/" + resource.id();
  }
}
