package org.patientcomms.fhir.internal.mappings;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Result;
import org.patientcomms.fhir.internal.definitions.Definitions;
import org.patientcomms.fhir.internal.definitions.Release;
import org.patientcomms.fhir.internal.documents.Document;
import org.patientcomms.fhir.internal.documents.Source;
import org.patientcomms.fhir.internal.text.Format;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.records.Binder;
import org.patientcomms.internal.records.Constraints;
import org.patientcomms.internal.records.ResourceRules;
import org.patientcomms.internal.tree.Node;

/**
 * How one kind of value becomes a tree, and comes back from one. The defaults suit a record with
 * {@link ResourceRules}, whose components are named for its resource's elements.
 *
 * @param <T> the value
 */
public interface Mapping<T> {

  Class<T> type();

  /** Returns the types of resource that can be read, or none for any. */
  default List<String> resourceTypes() {
    return List.of(type().getAnnotation(ResourceRules.class).value());
  }

  /** Returns what problems call its profile, or nothing. */
  default String profile() {
    ResourceRules rules = type().getAnnotation(ResourceRules.class);
    return rules == null ? "" : rules.profile();
  }

  /** Reads and checks a tree that may have faults. It may give null once there is an error. */
  default @Nullable T read(Located tree, Place at) {
    T value = Binder.read(type(), tree.resource(), null, at.under(profile()));
    check(value, tree, at);
    return value;
  }

  /** Writes a value that may be invalid. */
  default Node write(T value) {
    return Binder.write(requireNonNull(value));
  }

  /** Reports what is wrong with a value, at the places in the tree that {@link #write} gave. */
  default void check(T value, Located tree, Place at) {
    Constraints.apply(requireNonNull(value), tree, at.under(profile()));
  }

  /** Whether every {@code #id} must lead to something in the resource itself. */
  default boolean standsAlone() {
    return true;
  }

  /** Returns what its text is held to. */
  default Definitions definitions() {
    return Release.R4.definitions();
  }

  /** Writes a value that passes every check. */
  default String toText(T value, Format format) {
    return format.write(writeChecked(value, definitionsIn(format)), definitions());
  }

  default void toText(T value, Format format, OutputStream out) throws IOException {
    format.write(writeChecked(value, definitionsIn(format)), definitions(), out);
  }

  private Definitions definitionsIn(Format format) {
    return format == Format.XML ? definitions().inXml() : definitions();
  }

  /** Reads a document, and holds it to R4 and then to this mapping. */
  default Result<T> readChecked(Source source) {
    Document document = new Document(definitions());
    return document.run(
        log -> read(document.read(source, resourceTypes(), standsAlone()), log.nextStage()));
  }

  /** Returns the tree of a value that passes the same checks, and throws for any other. */
  default Node writeChecked(T value, Definitions r4) {
    requireNonNull(value, "value");
    Document document = new Document(r4);
    return document
        .run(
            log -> {
              Located tree = document.check(write(value), resourceTypes(), standsAlone());
              check(value, tree, log.nextStage());
              return tree.resource();
            })
        .orElseThrow();
  }
}
