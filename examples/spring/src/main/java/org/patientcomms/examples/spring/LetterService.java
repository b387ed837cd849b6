package org.patientcomms.examples.spring;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.scheduling.annotation.EnableScheduling;

/** Starts the service. Nothing here or elsewhere configures the library. */
@EnableScheduling
@SpringBootApplication(proxyBeanMethods = false)
public final class LetterService {

  LetterService() {}

  /** Runs until it is stopped. */
  public static void main(String[] args) {
    SpringApplication.run(LetterService.class, args);
  }
}
