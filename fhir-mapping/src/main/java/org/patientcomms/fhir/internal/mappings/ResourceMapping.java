package org.patientcomms.fhir.internal.mappings;

import ca.uhn.fhir.model.api.annotation.ResourceDef;
import java.util.List;
import org.hl7.fhir.r4.model.Resource;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.internal.identity.Located;
import org.patientcomms.internal.problems.Place;
import org.patientcomms.internal.records.Wrappers;
import org.patientcomms.internal.tree.Node;

/**
 * Carries a resource whole.
 *
 * @param hapiType HAPI's class for it; an abstract one allows each of its subclasses
 */
public record ResourceMapping(Class<? extends Resource> hapiType) implements Mapping<FhirResource> {

  @Override
  public Class<FhirResource> type() {
    return FhirResource.class;
  }

  @Override
  public List<String> resourceTypes() {
    ResourceDef definition = hapiType.getAnnotation(ResourceDef.class);
    return definition == null ? List.of() : List.of(definition.name());
  }

  @Override
  public FhirResource read(Located tree, Place at) {
    return Wrappers.RESOURCE.wrap(tree.resource());
  }

  @Override
  public Node write(FhirResource resource) {
    return Wrappers.RESOURCE.unwrap(resource);
  }

  @Override
  public void check(FhirResource resource, Located tree, Place at) {
    // Base R4 is all that applies, and the tree is held to that.
  }

  @Override
  public boolean standsAlone() {
    return false;
  }
}
