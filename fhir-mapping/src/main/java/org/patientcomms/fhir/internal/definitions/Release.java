package org.patientcomms.fhir.internal.definitions;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.FhirVersionEnum;
import org.jspecify.annotations.Nullable;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;
import org.patientcomms.internal.problems.Words;

/** The versions of FHIR. Each one's definitions are loaded when they are first needed. */
public enum Release {
  DSTU2("1.0"),
  R4("4.0"),
  R5("5.0");

  private final String number;

  @SuppressWarnings("ImmutableEnumChecker") // Set once, to a value that depends on nothing.
  private volatile @Nullable HapiDefinitions definitions;

  Release(String number) {
    this.number = number;
  }

  /** Returns the version as cross-version extensions spell it. */
  public String number() {
    return number;
  }

  public Definitions definitions() {
    return this == R4 ? R4Table.INSTANCE : hapi();
  }

  /** Returns the definitions that can also get and set the fields of HAPI's objects. */
  public HapiDefinitions hapi() {
    HapiDefinitions loaded = definitions;
    return loaded == null ? load() : loaded;
  }

  private synchronized HapiDefinitions load() {
    if (definitions == null) {
      FhirVersionEnum version = FhirVersionEnum.valueOf(name());
      if (!version.isPresentOnClasspath()) {
        throw new Unreadable(
            Rule.MISSING_DEPENDENCY,
            "needs the optional dependency ca.uhn.hapi.fhir:hapi-fhir-structures-"
                + Words.codeOf(this));
      }
      definitions = new HapiDefinitions(this, new FhirContext(version));
    }
    return definitions;
  }
}
