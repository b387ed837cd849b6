package org.patientcomms.testing;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Builders;
import net.jqwik.api.Combinators;
import org.patientcomms.datatypes.Concept;
import org.patientcomms.datatypes.Extras;
import org.patientcomms.directory.CareService;
import org.patientcomms.directory.Closure;
import org.patientcomms.directory.Eligibility;
import org.patientcomms.directory.OpeningHours;
import org.patientcomms.directory.Telecom;

/** Generators of services. */
final class Services {

  private Services() {}

  static Arbitrary<CareService> services() {
    Arbitrary<List<Concept>> concepts = Parts.few(Parts.concepts());
    Arbitrary<Telecom> telecoms =
        Combinators.combine(Arbitraries.of(Telecom.Channel.class), Parts.ids()).as(Telecom::of);
    Arbitrary<Closure> closures = Combinators.combine(Parts.texts(), Parts.spans()).as(Closure::of);
    Arbitrary<Eligibility> conditions =
        Combinators.combine(Parts.concepts(), Parts.texts().optional(0.5))
            .as((code, comment) -> new Eligibility(Optional.of(code), comment, Extras.none()));
    return Builders.withBuilder(CareService::builder)
        .use(Parts.ids().optional())
        .in(CareService.Builder::id)
        .use(Parts.few(Parts.identifiers()))
        .in(CareService.Builder::identifier)
        .use(Parts.flags().optional(0.5))
        .in(CareService.Builder::active)
        .use(Parts.refs("Organization").optional(0.5))
        .in(CareService.Builder::providedBy)
        .use(concepts)
        .in(CareService.Builder::category)
        .use(concepts)
        .in(CareService.Builder::type)
        .use(concepts)
        .in(CareService.Builder::specialty)
        .use(concepts)
        .in(CareService.Builder::program)
        .use(concepts)
        .in(CareService.Builder::characteristic)
        .use(Parts.some(Parts.refs("Location")))
        .in(CareService.Builder::location)
        .use(Parts.texts().optional())
        .in(CareService.Builder::name)
        .use(Parts.texts().optional(0.3))
        .in(CareService.Builder::comment)
        .use(Parts.texts().optional(0.3))
        .in(CareService.Builder::extraDetails)
        .use(Parts.attachments().optional(0.3))
        .in(CareService.Builder::photo)
        .use(Parts.few(telecoms))
        .in(CareService.Builder::telecom)
        .use(Parts.few(conditions))
        .in(CareService.Builder::eligibility)
        .use(Parts.flags().optional(0.5))
        .in(CareService.Builder::appointmentRequired)
        .use(Parts.few(hours()))
        .in(CareService.Builder::availableTime)
        .use(Parts.few(closures))
        .in(CareService.Builder::notAvailable)
        .use(Parts.texts().optional(0.3))
        .in(CareService.Builder::availabilityExceptions)
        .use(Parts.few(Parts.refs("Endpoint")))
        .in(CareService.Builder::endpoint)
        .use(Parts.extras())
        .in(CareService.Builder::extras)
        .build(CareService.Builder::build);
  }

  private static Arbitrary<OpeningHours> hours() {
    Arbitrary<DayOfWeek[]> days =
        Arbitraries.of(DayOfWeek.class).array(DayOfWeek[].class).uniqueElements().ofMaxSize(4);
    Arbitrary<LocalTime> times =
        Arbitraries.integers()
            .between(0, 47)
            .map(half -> LocalTime.MIDNIGHT.plusMinutes(30L * half));
    return Arbitraries.oneOf(
        days.map(OpeningHours::ofAllDay),
        Combinators.combine(times, times, days).as(OpeningHours::of));
  }
}
