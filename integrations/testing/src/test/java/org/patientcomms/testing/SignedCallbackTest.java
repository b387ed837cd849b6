package org.patientcomms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.json.NotifyCallback;
import org.patientcomms.tracking.json.NotifyCallbacks;

class SignedCallbackTest {

  @ParameterizedTest
  @EnumSource(names = "DESTROYED", mode = EnumSource.Mode.EXCLUDE)
  void theReaderTakesItAndFindsTheStatusThatWasAskedFor(LetterStatus status) {
    ChannelUpdate update = SignedCallback.letterUpdate("lettre-é", status, Instant.EPOCH);
    SignedCallback signed = SignedCallback.of("app", "key", update);

    NotifyCallback read =
        NotifyCallbacks.signedWith("app", "key")
            .read(signed.body().getBytes(UTF_8), signed.signature());

    assertThat(read.problems()).isEmpty();
    assertThat(read.updates()).containsExactly(update);
    assertThat(update.toStatusChange().orElseThrow().status()).isEqualTo(status);
  }
}
