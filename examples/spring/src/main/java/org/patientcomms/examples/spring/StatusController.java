package org.patientcomms.examples.spring;

import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.patientcomms.tracking.ChannelUpdate;
import org.patientcomms.tracking.LetterStatus;
import org.patientcomms.tracking.LetterStatusChange;
import org.patientcomms.tracking.json.NotifyCallback;
import org.patientcomms.tracking.json.NotifyCallbacks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

@RestController
class StatusController {

  /**
   * What became of one message: the last word from each channel, and the status of any printed
   * letter.
   */
  record Outcome(
      String messageId,
      Map<String, String> channels,
      Optional<LetterStatus> letter,
      Optional<String> reasonCode) {}

  private static final Logger LOG = LoggerFactory.getLogger(StatusController.class);

  private final Updates updates;
  private final NotifyCallbacks callbacks;

  StatusController(
      Updates updates,
      @Value("${notify.application-id}") String application,
      @Value("${notify.api-key}") String key) {
    this.updates = updates;
    this.callbacks = NotifyCallbacks.signedWith(application, key);
  }

  /** A faulty item would be just as faulty if it came again, so the rest is accepted without it. */
  @PostMapping("/callbacks")
  ResponseEntity<Void> take(
      InputStream body,
      @RequestHeader(name = NotifyCallbacks.SIGNATURE_HEADER, required = false)
          @Nullable String signature)
      throws IOException {
    NotifyCallback callback = callbacks.read(body, signature);
    callback.problems().forEach(problem -> LOG.warn("Callback: {}", problem));
    callback.updates().forEach(update -> updates.save(new StoredUpdate(update)));
    return ResponseEntity.status(
            callback.isAuthentic() ? HttpStatus.ACCEPTED : HttpStatus.UNAUTHORIZED)
        .build();
  }

  @GetMapping("/letters/{reference}/messages")
  List<Outcome> outcomes(@PathVariable String reference) {
    return updates.findByReference(reference).stream()
        .map(StoredUpdate::update)
        .sorted(
            // A channel that has finished stays so, even if an earlier step is stamped later.
            Comparator.comparing(
                    (ChannelUpdate update) ->
                        update.channelStatus().matches("delivered|failed|skipped"))
                .thenComparing(ChannelUpdate::timestamp))
        .collect(Collectors.groupingBy(ChannelUpdate::messageId, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(StatusController::outcome)
        .toList();
  }

  private static Outcome outcome(List<ChannelUpdate> inOrder) {
    Map<String, String> channels = new TreeMap<>();
    inOrder.forEach(update -> channels.put(update.channel(), update.channelStatus()));
    Optional<LetterStatusChange> letter = ChannelUpdate.presentStatus(inOrder);
    return new Outcome(
        inOrder.get(0).messageId(),
        channels,
        letter.map(LetterStatusChange::status),
        letter.flatMap(LetterStatusChange::reasonCode));
  }
}
