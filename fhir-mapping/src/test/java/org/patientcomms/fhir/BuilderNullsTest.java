package org.patientcomms.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.sessions.JqwikSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.patientcomms.InvalidRecordException;
import org.patientcomms.datatypes.FhirResource;
import org.patientcomms.testing.Generators;
import org.patientcomms.tracking.LetterStatusEvent;

/**
 * What null means to every method of every builder, when it would otherwise build a valid record.
 */
class BuilderNullsTest {

  /** The methods that give a record something that it cannot do without. */
  private static final String NEEDED =
      "patient|subject|status|details|extras|unknownMembers|edition|"
          + "LetterRequest.requester|LetterSubmission.sender|"
          + "DigitalLetter.(sender|pdf|content|custodian|docStatus)|"
          + "(PatientCommunication|Report)Request.(requisition|groupIdentifier|requester|recipient|copyTo|urgentTo|category)|"
          + "CommunicationTask.(request|group|focus|partOf|requester|groupIdentifier|code)|"
          + "LetterStatusChange.domainId|LetterStatusEvent.(format|data|source)|"
          + "Notify(Message|Batch).(routingPlan|reference)";

  /** Those whose part the builder makes if it is not given. */
  private static final String MADE =
      "DigitalLetter.(id|date|description)|LetterStatusEvent.(id|time|recordedTime|subject|dataSchemaVersion|traceParent)";

  static Stream<Arguments> calls() {
    List<Object> records = new ArrayList<>();
    Catalogued.all().forEach(record -> records.addAll(record.samples(1)));
    JqwikSession.run(
        "1",
        () ->
            Stream.<Arbitrary<?>>of(
                    Generators.letterStatusEvents(LetterStatusEvent.Format.CURRENT),
                    Generators.notifyMessages(),
                    Generators.notifyBatches())
                .forEach(values -> records.add(values.sample())));
    return records.stream()
        .filter(record -> !(record instanceof FhirResource))
        .flatMap(
            record ->
                Stream.of(builderOf(record).getClass().getMethods())
                    .filter(BuilderNullsTest::takesValues)
                    .map(
                        method ->
                            Arguments.of(
                                record.getClass().getSimpleName() + "." + method.getName(),
                                record,
                                method)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("calls")
  void nullForANeededPartIsAMissingOneAndAnyOtherNullIsAMistakeInTheProgram(
      String call, Object record, Method method) {
    Object builder = builderOf(record);

    Throwable thrown =
        catchThrowable(
            () -> {
              method.invoke(builder, new Object[method.getParameterCount()]);
              builder.getClass().getMethod("build").invoke(builder);
            });

    if (call.matches(MADE)) {
      assertThat(thrown).isNull();
    } else if (call.matches("(\\w+\\.)?(" + NEEDED + ")")) {
      assertThat(thrown)
          .cause()
          .isInstanceOf(InvalidRecordException.class)
          .hasMessageContaining("[required]");
    } else {
      assertThat(thrown).cause().isInstanceOf(NullPointerException.class);
    }
  }

  private static boolean takesValues(Method method) {
    return method.getReturnType().getSimpleName().equals("Builder")
        && method.getParameterCount() > 0
        && Stream.of(method.getParameterTypes())
            .noneMatch(type -> type.isPrimitive() || type == Iterable.class);
  }

  private static Object builderOf(Object record) {
    try {
      return record.getClass().getMethod("toBuilder").invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Every record has toBuilder", e);
    }
  }
}
