package org.patientcomms.internal.tree;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code meta} of any resource. */
public record MetaView(Node meta) {

  private static final String META = "meta";

  public static MetaView of(Node resource) {
    return new MetaView(resource.one(META));
  }

  /** Returns a resource without its {@code meta}: what it says, whoever stored it and when. */
  public static Node contentOf(Node resource) {
    return resource.without(META);
  }

  public @Nullable String versionId() {
    return meta.text("versionId");
  }

  public Optional<Instant> lastUpdated() {
    return Optional.ofNullable(meta.text("lastUpdated"))
        .map(Moment::parse)
        .map(time -> time.first(ZoneOffset.UTC));
  }

  public List<String> profiles() {
    return meta.all("profile").stream()
        .flatMap(profile -> Stream.ofNullable(profile.value()))
        .toList();
  }

  /** Whether a server has marked the resource as having elements left out. */
  public boolean isSubsetted() {
    return meta.all("tag").stream().anyMatch(tag -> "SUBSETTED".equals(tag.text("code")));
  }

  /** Returns the security labels that have a code, whatever their systems. */
  public Stream<Node> securityLabels(Set<String> codes) {
    return meta.all("security").stream()
        .filter(label -> codes.contains(String.valueOf(label.text("code"))));
  }

  public long countTags(String system, String code) {
    return meta.all("tag").stream()
        .filter(tag -> system.equals(tag.text("system")) && code.equals(tag.text("code")))
        .count();
  }

  public MetaView onlyProfiles() {
    return new MetaView(Node.EMPTY.with("profile", meta.all("profile")));
  }

  public MetaView withProfile(String url) {
    return new MetaView(meta.toBuilder().add("profile", url).build());
  }

  public MetaView withProfiles(UnaryOperator<String> change) {
    return new MetaView(
        meta.with(
            "profile",
            meta.all("profile").stream()
                .map(url -> url.value() == null ? url : url.withValue(change.apply(url.value())))
                .toList()));
  }

  /** Returns a copy with one tag in place of any others of its system. */
  public MetaView withTag(String system, String code) {
    return new MetaView(
        meta.with(
            "tag",
            Stream.concat(
                    meta.all("tag").stream().filter(tag -> !system.equals(tag.text("system"))),
                    Stream.of(Node.builder().add("system", system).add("code", code).build()))
                .toList()));
  }

  /** Returns a resource with this in place of its own. */
  public Node on(Node resource) {
    return resource.with(META, meta);
  }
}
