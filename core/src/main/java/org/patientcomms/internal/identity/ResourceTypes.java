package org.patientcomms.internal.identity;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names of R4's resource types, by which a URL shows its target. A test holds them to HAPI's.
 */
public final class ResourceTypes {

  public static final Set<String> ALL =
      Set.of(
          """
          Account ActivityDefinition AdverseEvent AllergyIntolerance Appointment
          AppointmentResponse AuditEvent Basic Binary BiologicallyDerivedProduct BodyStructure
          Bundle CapabilityStatement CarePlan CareTeam CatalogEntry ChargeItem
          ChargeItemDefinition Claim ClaimResponse ClinicalImpression CodeSystem Communication
          CommunicationRequest CompartmentDefinition Composition ConceptMap Condition Consent
          Contract Coverage CoverageEligibilityRequest CoverageEligibilityResponse DetectedIssue
          Device DeviceDefinition DeviceMetric DeviceRequest DeviceUseStatement DiagnosticReport
          DocumentManifest DocumentReference EffectEvidenceSynthesis Encounter Endpoint
          EnrollmentRequest EnrollmentResponse EpisodeOfCare EventDefinition Evidence
          EvidenceVariable ExampleScenario ExplanationOfBenefit FamilyMemberHistory Flag Goal
          GraphDefinition Group GuidanceResponse HealthcareService ImagingStudy Immunization
          ImmunizationEvaluation ImmunizationRecommendation ImplementationGuide InsurancePlan
          Invoice Library Linkage List Location Measure MeasureReport Media Medication
          MedicationAdministration MedicationDispense MedicationKnowledge MedicationRequest
          MedicationStatement MedicinalProduct MedicinalProductAuthorization
          MedicinalProductContraindication MedicinalProductIndication MedicinalProductIngredient
          MedicinalProductInteraction MedicinalProductManufactured MedicinalProductPackaged
          MedicinalProductPharmaceutical MedicinalProductUndesirableEffect MessageDefinition
          MessageHeader MolecularSequence NamingSystem NutritionOrder Observation
          ObservationDefinition OperationDefinition OperationOutcome Organization
          OrganizationAffiliation Parameters Patient PaymentNotice PaymentReconciliation Person
          PlanDefinition Practitioner PractitionerRole Procedure Provenance Questionnaire
          QuestionnaireResponse RelatedPerson RequestGroup ResearchDefinition
          ResearchElementDefinition ResearchStudy ResearchSubject RiskAssessment
          RiskEvidenceSynthesis Schedule SearchParameter ServiceRequest Slot Specimen
          SpecimenDefinition StructureDefinition StructureMap Subscription Substance
          SubstanceNucleicAcid SubstancePolymer SubstanceProtein SubstanceReferenceInformation
          SubstanceSourceMaterial SubstanceSpecification SupplyDelivery SupplyRequest Task
          TerminologyCapabilities TestReport TestScript ValueSet VerificationResult
          VisionPrescription
          """
              .strip()
              .split("\\s"));

  /** The types that describe the health system, and no patient. */
  public static final List<String> DIRECTORY =
      List.of("Organization", "Practitioner", "PractitionerRole", "Location", "HealthcareService");

  private ResourceTypes() {}

  public static boolean isOfDirectory(@Nullable String type) {
    return type != null && DIRECTORY.contains(type);
  }
}
