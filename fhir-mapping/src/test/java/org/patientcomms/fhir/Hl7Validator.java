package org.patientcomms.fhir;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.support.DefaultProfileValidationSupport;
import ca.uhn.fhir.validation.FhirValidator;
import ca.uhn.fhir.validation.ResultSeverityEnum;
import ca.uhn.fhir.validation.ValidationOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hl7.fhir.common.hapi.validation.support.CommonCodeSystemsTerminologyService;
import org.hl7.fhir.common.hapi.validation.support.InMemoryTerminologyServerValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.PrePopulatedValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.SnapshotGeneratingValidationSupport;
import org.hl7.fhir.common.hapi.validation.support.ValidationSupportChain;
import org.hl7.fhir.common.hapi.validation.validator.FhirDefaultPolicyAdvisor;
import org.hl7.fhir.common.hapi.validation.validator.FhirInstanceValidator;
import org.hl7.fhir.r4.model.ElementDefinition;
import org.hl7.fhir.r4.model.Enumerations;
import org.hl7.fhir.r4.model.StructureDefinition;
import org.hl7.fhir.r5.utils.validation.IResourceValidator;
import org.hl7.fhir.r5.utils.validation.IValidatorResourceFetcher;
import org.hl7.fhir.r5.utils.validation.constants.ReferenceValidationPolicy;
import org.hl7.fhir.utilities.http.ManagedWebAccess;
import org.patientcomms.erequesting.Edition;
import org.patientcomms.erequesting.ReportRequest;
import org.patientcomms.letter.LetterRequest;
import org.patientcomms.letter.LetterSubmission;

/**
 * The HL7 validator, offline, as an independent judge. It holds documents to the profiles under
 * {@code -Dprofiles.dir}, and to base R4 without them. Use it from one thread.
 */
final class Hl7Validator {

  private static final FhirContext FHIR = FhirContext.forR4();
  static final DefaultProfileValidationSupport CORE = new DefaultProfileValidationSupport(FHIR);

  private static final String BUNDLE_PROFILE = "https://example.org/StructureDefinition/bundle";
  private static final String ANY_AU_REQUEST =
      "http://hl7.org.au/fhir/ereq/StructureDefinition/au-erequesting-communicationrequest";
  private static final Map<String, Hl7Validator> BY_FOLDER = new HashMap<>();

  /** Errors that only say that a definition is not at hand. */
  private static final Pattern NOT_AVAILABLE =
      Pattern.compile(
          // These two codes are newer than the terminology that comes with R4.
          "Unknown code '[^']*#(PGN|SMSWRIT)'|"
              + "CodeSystem is unknown and can't be validated|Unable to expand ValueSet|Unable to resolve resource"
              + "|is not valid \\(invalid Version|is not in valueset: http://hl7.org/fhir/ValueSet/languages");

  private final FhirValidator validator = FHIR.newValidator();
  private final Map<String, String> profileByType = new TreeMap<>();

  static Hl7Validator base() {
    return of("");
  }

  static Hl7Validator letters() {
    return of("nhs-letters");
  }

  static Hl7Validator of(Edition edition) {
    return of(
        switch (edition) {
          case V0_3 -> "au-0.3";
          case BALLOT -> "au-ballot";
          case V1_0_0 -> "au-1.0.0";
        });
  }

  /**
   * Returns the judge of a record's JSON, with the nearest profile that is at hand. For a report
   * request that is the one which all AU requests derive from.
   */
  static Function<String, List<String>> of(Catalogued record) {
    if (record.type() == LetterRequest.class || record.type() == LetterSubmission.class) {
      return letters()::errors;
    }
    Hl7Validator judge = record.edition().isEmpty() ? base() : of(record.edition().get(0));
    return record.type() == ReportRequest.class && !judge.profileByType.isEmpty()
        ? json -> judge.errors(json, ANY_AU_REQUEST)
        : judge::errors;
  }

  private static Hl7Validator of(String folder) {
    return BY_FOLDER.computeIfAbsent(
        System.getProperty("profiles.dir") == null ? "" : folder, Hl7Validator::new);
  }

  private Hl7Validator(String folder) {
    ManagedWebAccess.setAccessPolicy(ManagedWebAccess.WebAccessPolicy.PROHIBITED);
    var local = new PrePopulatedValidationSupport(FHIR);
    if (!folder.isEmpty()) {
      load(Path.of(System.getProperty("profiles.dir"), folder), local);
    }
    var chain =
        new ValidationSupportChain(
            local,
            CORE,
            new CommonCodeSystemsTerminologyService(FHIR),
            new InMemoryTerminologyServerValidationSupport(FHIR),
            new SnapshotGeneratingValidationSupport(FHIR));
    chain.setCodeableConceptValidationSuccessfulIfNotAllCodingsAreValid(true);
    var module = new FhirInstanceValidator(chain);
    module.setAnyExtensionsAllowed(true);
    module.setErrorForUnknownProfiles(false);
    module.setAllowExamples(true);
    module.setAssumeValidRestReferences(true);
    module.setValidatorResourceFetcher(emptyFetcher());
    module.setValidatorPolicyAdvisor(new CheckReferences());
    validator.registerValidatorModule(module);
  }

  List<String> errors(String json) {
    return errors(json, profileByType.get(Samples.json(json).path("resourceType").asString("")));
  }

  private List<String> errors(String json, String profile) {
    var options = new ValidationOptions();
    options.addProfileIfNotBlank(profile);
    try {
      return validator.validateWithResult(json, options).getMessages().stream()
          .filter(message -> message.getSeverity().compareTo(ResultSeverityEnum.ERROR) >= 0)
          .filter(message -> !NOT_AVAILABLE.matcher(message.getMessage()).find())
          .map(message -> message.getLocationString() + ": " + message.getMessage())
          .toList();
    } catch (RuntimeException e) {
      return List.of("The validator threw " + e);
    }
  }

  private void load(Path folder, PrePopulatedValidationSupport local) {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        var parser = file.toString().endsWith(".xml") ? FHIR.newXmlParser() : FHIR.newJsonParser();
        var resource = parser.parseResource(Files.readString(file).replace("\uFEFF", ""));
        local.addResource(resource);
        if (resource instanceof StructureDefinition profile
            && profile.getKind() == StructureDefinition.StructureDefinitionKind.RESOURCE) {
          // The patient profile's URL extends that of the profile that it derives from.
          profileByType.merge(
              profile.getType(), profile.getUrl(), (a, b) -> a.length() > b.length() ? a : b);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    local.addResource(bundleProfile());
    profileByType.put("Bundle", BUNDLE_PROFILE);
  }

  /** Applies each profile to the entries of its type. */
  private StructureDefinition bundleProfile() {
    var bundle =
        new StructureDefinition()
            .setUrl(BUNDLE_PROFILE)
            .setName("ProfiledBundle")
            .setType("Bundle")
            .setStatus(Enumerations.PublicationStatus.ACTIVE)
            .setFhirVersion(Enumerations.FHIRVersion._4_0_1)
            .setKind(StructureDefinition.StructureDefinitionKind.RESOURCE)
            .setAbstract(false)
            .setDerivation(StructureDefinition.TypeDerivationRule.CONSTRAINT)
            .setBaseDefinition("http://hl7.org/fhir/StructureDefinition/Bundle");
    element(bundle, "Bundle");
    element(bundle, "Bundle.entry")
        .getSlicing()
        .setRules(ElementDefinition.SlicingRules.OPEN)
        .addDiscriminator()
        .setType(ElementDefinition.DiscriminatorType.TYPE)
        .setPath("resource");
    profileByType.forEach(
        (type, url) -> {
          element(bundle, "Bundle.entry:" + type).setSliceName(type);
          element(bundle, "Bundle.entry:" + type + ".resource")
              .addType()
              .setCode(type)
              .addProfile(url);
        });
    return bundle;
  }

  private static ElementDefinition element(StructureDefinition profile, String id) {
    ElementDefinition element =
        profile.getDifferential().addElement().setPath(id.replaceAll(":\\w+", ""));
    element.setId(id);
    return element;
  }

  private static IValidatorResourceFetcher emptyFetcher() {
    return (IValidatorResourceFetcher)
        Proxy.newProxyInstance(
            IValidatorResourceFetcher.class.getClassLoader(),
            new Class<?>[] {IValidatorResourceFetcher.class},
            (self, method, args) ->
                switch (method.getName()) {
                  case "resolveURL" -> true;
                  case "fetchesCanonicalResource" -> false;
                  case "fetchCanonicalResourceVersions" -> Set.of();
                  case "setLocale" -> self;
                  default -> null;
                });
  }

  /** HAPI's default ignores references. */
  private static final class CheckReferences extends FhirDefaultPolicyAdvisor {
    @Override
    public ReferenceValidationPolicy policyForReference(
        IResourceValidator validator,
        Object context,
        String path,
        String url,
        ReferenceDestinationType where) {
      return where == ReferenceDestinationType.EXTERNAL
          ? ReferenceValidationPolicy.CHECK_TYPE_IF_EXISTS
          : ReferenceValidationPolicy.CHECK_VALID;
    }

    @Override
    public ReferenceValidationPolicy getReferencePolicy() {
      return ReferenceValidationPolicy.CHECK_VALID;
    }
  }
}
