package org.patientcomms.examples.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import org.patientcomms.tracking.json.NotifyCallback;
import org.patientcomms.tracking.json.NotifyCallbacks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

/** Takes the callbacks of Notify's messages API. */
@RestController
class CallbackController {
  private static final Logger LOG = LoggerFactory.getLogger(CallbackController.class);

  private final News news;
  private final NotifyCallbacks callbacks;
  private final byte[] key;

  CallbackController(
      News news,
      @Value("${notify.application-id}") String application,
      @Value("${notify.api-key}") String key) {
    this.news = news;
    this.callbacks = NotifyCallbacks.signedWith(application, key);
    this.key = key.getBytes(UTF_8);
  }

  /** A faulty item would be just as faulty if it came again, so the rest is accepted without it. */
  @PostMapping("/callbacks")
  ResponseEntity<Void> take(
      InputStream body,
      @RequestHeader(name = "x-api-key", defaultValue = "") String givenKey,
      @RequestHeader(name = NotifyCallbacks.SIGNATURE_HEADER, defaultValue = "") String signature)
      throws IOException {
    if (!MessageDigest.isEqual(key, givenKey.getBytes(UTF_8))) {
      return ResponseEntity.status(HttpStatus.UNAUTHORIZED).build();
    }
    NotifyCallback callback = callbacks.read(body, signature);
    callback.allProblems().forEach(problem -> LOG.warn("Callback: {}", problem));
    callback.items().forEach(news::add);
    return ResponseEntity.status(
            callback.isAuthentic() ? HttpStatus.ACCEPTED : HttpStatus.FORBIDDEN)
        .build();
  }
}
