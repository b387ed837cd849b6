package org.patientcomms.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cloudevents.CloudEvent;
import io.cloudevents.jackson.JsonFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.patientcomms.tracking.JsonMembers;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.LetterStatusEvent;
import org.patientcomms.tracking.json.LetterEvents;

class CloudEventsSdkTest implements Records {

  private final JsonFormat sdk = new JsonFormat();

  @Property(tries = 200, seed = "1")
  void readsOurEventsWithTheSameAttributesAndWritesWhatWeReadBack(
      @ForAll("events") LetterStatusEvent event) {
    String json = LetterEvents.toJson(event);

    CloudEvent theirs = sdk.deserialize(json.getBytes(UTF_8));

    assertThat(theirs.getId()).isEqualTo(event.id());
    assertThat(theirs.getType()).isEqualTo(event.type());
    assertThat(theirs.getSource()).hasToString(event.source());
    assertThat(theirs.getSubject()).isEqualTo(event.subject());
    assertThat(theirs.getDataSchema()).hasToString(event.dataSchema());
    assertThat(theirs.getTime().toInstant()).isEqualTo(event.time());
    assertThat(theirs.getExtensionNames())
        .contains("traceparent", "recordedtime", "severitynumber")
        .allSatisfy(
            name ->
                assertThat(theirs.getExtension(name))
                    .hasToString(Samples.json(json).get(name).asString()));
    assertThat(withoutUnknownData(LetterEvents.read(sdk.serialize(theirs)).orElseThrow()))
        .isEqualTo(withoutUnknownData(event));
  }

  /** The SDK respells the numbers in data, such as 4.10 as 4.1. */
  private static LetterStatusEvent withoutUnknownData(LetterStatusEvent event) {
    return event.toBuilder()
        .data(
            event.data().toBuilder()
                .unknownMembers(JsonMembers.none())
                .origin(
                    event
                        .data()
                        .origin()
                        .map(
                            origin ->
                                LetterStatusChange.Origin.of(
                                    origin.domain(),
                                    origin.source(),
                                    origin.subject(),
                                    origin.event())))
                .build())
        .build();
  }
}
