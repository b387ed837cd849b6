package org.patientcomms.datatypes;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.json.NeedsModule;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.MetaView;
import org.patientcomms.internal.tree.Node;

/**
 * Whatever an element or resource holds that its record does not model: extensions, element ids,
 * narrative, {@code meta} and contained resources. It is written back as it was read.
 *
 * <p>Immutable and thread-safe. What you add here is checked against R4 when the record is written.
 */
@NeedsModule
public final class Extras {

  private static final Extras NONE = new Extras(Node.EMPTY);

  private final Node node;

  private Extras(Node node) {
    this.node = node;
  }

  /** Returns extras that hold nothing. */
  public static Extras none() {
    return NONE;
  }

  /** Returns extras that hold these extensions. */
  public static Extras of(FhirExtension... extensions) {
    return new Extras(
        Node.EMPTY.with("extension", Stream.of(extensions).map(FhirExtension::node).toList()));
  }

  /** Whether there is nothing here. */
  public boolean isEmpty() {
    return node.isEmpty();
  }

  /** Returns the extensions, in their order. */
  public List<FhirExtension> extensions() {
    return node.all("extension").stream().map(FhirExtension::new).toList();
  }

  /** Returns the first extension with a URL. */
  public Optional<FhirExtension> extension(String url) {
    return extensions().stream().filter(extension -> extension.url().equals(url)).findFirst();
  }

  /** Returns a resource's contained resources, in their order. */
  public List<FhirResource> contained() {
    return node.all("contained").stream().map(Wrappers.RESOURCE::wrap).toList();
  }

  /** Returns the profiles that a resource declares in {@code meta.profile}. */
  public List<String> profiles() {
    return MetaView.of(node).profiles();
  }

  /** Returns the extras of one of the record's primitive elements, such as {@code authoredOn}. */
  public Extras on(String element) {
    return new Extras(node.one(element).withValue(null));
  }

  /** Returns a copy with one more extension. */
  public Extras withExtension(FhirExtension extension) {
    return new Extras(node.toBuilder().add("extension", extension.node()).build());
  }

  /**
   * Returns a copy with one more contained resource, which the record must refer to as {@code #id}.
   */
  public Extras withContained(FhirResource resource) {
    return new Extras(
        node.toBuilder().add("contained", Wrappers.RESOURCE.unwrap(resource)).build());
  }

  /** Returns a copy that declares a profile too, unless it does already. */
  public Extras withProfile(String canonicalUrl) {
    return profiles().contains(canonicalUrl)
        ? this
        : new Extras(MetaView.of(node).withProfile(canonicalUrl).on(node));
  }

  /**
   * Returns a copy with new extras for one of the record's primitive elements. With an extension
   * such as data-absent-reason, a required element may then go without its value.
   */
  public Extras withOn(String element, Extras extras) {
    return new Extras(node.with(element, extras.node));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Extras that && node.equals(that.node);
  }

  @Override
  public int hashCode() {
    return node.hashCode();
  }

  @Override
  public String toString() {
    return isEmpty() ? "Extras[]" : "Extras[hidden]";
  }
}
