package org.patientcomms.internal.identity;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Who is who in one document or search. It joins the names in every entry and reference once, for
 * each type that it is asked about. Thread-safe.
 */
public final class WhoIsWho {

  /**
   * A reference where it stands.
   *
   * @param type that of its target, if it shows
   */
  record Use(Mention mention, Scope scope, @Nullable String type) {}

  private static final String PATIENT = "Patient";

  private final List<Located> resources = new ArrayList<>();
  private final Map<String, String> typeByFullUrl = new HashMap<>();
  private final Map<String, Register> registers = new ConcurrentHashMap<>();
  private final String home;
  private final List<Use> references = new ArrayList<>();

  private WhoIsWho(List<Scope> entries) {
    Set<String> servers = new HashSet<>();
    Set<String> serversOfRequests = new HashSet<>();
    for (Scope entry : entries) {
      resources.addAll(entry.resources());
      String type = entry.resource().resourceType();
      if (type != null && entry.fullUrl() != null) {
        // A RESTful URL shows its type by itself.
        if (entry.base().isEmpty()) {
          typeByFullUrl.put(entry.fullUrl(), type);
        }
        (type.equals("CommunicationRequest") ? serversOfRequests : servers).add(entry.base());
      }
    }
    servers.remove("");
    serversOfRequests.remove("");
    // A directory's entries may ride along, so the requests show best whose Bundles these are.
    Set<String> homes = serversOfRequests.isEmpty() ? servers : serversOfRequests;
    home = homes.size() == 1 ? homes.iterator().next() : "";
    for (Located resource : resources) {
      for (Located.Site site : resource.references()) {
        // A link to a contained resource, and no more, has only names that the resource has too.
        if (site.mention().identifier() != null
            || !String.valueOf(site.mention().url()).startsWith("#")) {
          references.add(
              new Use(site.mention(), resource.scope(), typeOf(site.mention(), resource.scope())));
        }
      }
    }
  }

  /** Takes the entries of every page, or resources that stand alone. */
  public static WhoIsWho of(List<Scope> entries) {
    return new WhoIsWho(entries);
  }

  /** Returns every resource, the contained ones too. */
  public List<Located> resources() {
    return Collections.unmodifiableList(resources);
  }

  public List<Located> resources(String type) {
    return resources.stream().filter(resource -> resource.is(type)).toList();
  }

  /** Returns what one of the resources describes. */
  public Identity identify(Located resource) {
    return register(requireNonNull(resource.resource().resourceType())).identify(resource);
  }

  /**
   * Returns the thing of a type that a reference means. One to another type means none.
   *
   * @param scope where the reference stands: {@link Scope#NONE} for a caller's own
   */
  public Identity identify(Mention mention, Scope scope, String type) {
    return mayBe(mention, scope, type) ? register(type).identify(mention, scope) : Identity.NONE;
  }

  /** Whether nothing shows that a reference is to another type. */
  public boolean mayBe(Mention mention, Scope scope, String type) {
    String shown = typeOf(mention, scope);
    return shown == null || shown.equals(type);
  }

  /**
   * Whether a reference shows that it is to a type, or has a name that is known as one of those.
   */
  public boolean is(Mention mention, Scope scope, String type) {
    String shown = typeOf(mention, scope);
    return shown == null ? register(type).identify(mention, scope).hasType() : shown.equals(type);
  }

  private @Nullable String typeOf(Mention mention, Scope scope) {
    String type = "#".equals(mention.url()) ? scope.resource().resourceType() : mention.type(scope);
    type = type == null ? typeByFullUrl.get(mention.url()) : type;
    return type == null && mention.identifiers().stream().anyMatch(Token::isNhsNumber)
        ? PATIENT
        : type;
  }

  /** Returns the server that a relative URL is on, or an empty string if that has no name. */
  String serverOf(Scope scope) {
    String base = scope.base();
    return base.isEmpty() ? home : base;
  }

  List<Use> references() {
    return references;
  }

  private Register register(String type) {
    return registers.computeIfAbsent(type, unused -> new Register(type, this));
  }
}
