package org.patientcomms.examples.spring;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Starts the service. Nothing here or elsewhere configures the library. */
@SpringBootApplication(proxyBeanMethods = false)
public final class LetterService {

  LetterService() {}

  /** Runs until it is stopped. */
  public static void main(String[] args) {
    SpringApplication.run(LetterService.class, args);
  }
}
