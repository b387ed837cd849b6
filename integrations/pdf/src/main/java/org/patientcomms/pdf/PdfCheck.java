package org.patientcomms.pdf;

import static org.patientcomms.Problem.Severity.ERROR;
import static org.patientcomms.Problem.Severity.WARNING;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.patientcomms.Problem;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;

/** The rules for one PDF, with at most one problem for each. Used once. */
final class PdfCheck {

  private static final int MOST_PAGES = 10;
  private static final int PAGES_IN_NOTIFYS_SETTINGS = 8;

  private final String path;
  private final String name;
  private final List<Problem> problems = new ArrayList<>();

  PdfCheck(String path, String name) {
    this.path = path;
    this.name = name;
  }

  List<Problem> run(byte[] pdf, Owner owner) {
    try {
      List<Page> pages = StrictReader.read(pdf);
      checkPages(pages);
      checkOwner(pages, owner);
    } catch (Unreadable fault) {
      add(ERROR, fault.rule(), name + " " + fault.wanted());
    }
    return List.copyOf(problems);
  }

  private void checkPages(List<Page> pages) {
    if (pages.size() > MOST_PAGES) {
      add(
          ERROR,
          Rule.PAGE_COUNT,
          name + " has " + pages.size() + " pages, and NHS Notify takes at most 10");
    } else if (pages.size() > PAGES_IN_NOTIFYS_SETTINGS) {
      add(
          WARNING,
          Rule.PAGE_COUNT,
          name
              + " has "
              + pages.size()
              + " pages, and NHS Notify's published settings take at most 8");
    }
    where(pages, page -> !page.isA4Portrait())
        .ifPresent(
            at ->
                add(
                    WARNING,
                    Rule.PAGE_SIZE,
                    "the size should be A4 portrait, 210 by 297 mm, but is not on " + at));
  }

  private void checkOwner(List<Page> pages, Owner owner) {
    pages.forEach(page -> owner.assumeFrom(page.numbers().labelled()));
    Optional<String> labelled =
        where(pages, page -> owner.isAnyAnothers(page.numbers().labelled()));
    if (labelled.isPresent()) {
      add(
          ERROR,
          Rule.WRONG_PATIENT,
          "another patient's NHS number is on "
              + labelled.get()
              + "; do not send it. If that number belongs there, give it to check as one that is allowed");
      return;
    }
    where(pages, page -> owner.isAnyAnothers(page.numbers().unlabelled()))
        .ifPresent(
            at ->
                add(
                    WARNING,
                    Rule.WRONG_PATIENT,
                    "what may be another patient's NHS number is on "
                        + at
                        + "; look before you send it"));
    if (owner.number().isEmpty()) {
      unconfirmed("the submission gives no NHS number to look for in " + name);
    } else if (pages.stream().allMatch(page -> page.numbers().hasNoText())) {
      unconfirmed(name + " has no text");
    } else if (pages.stream().noneMatch(page -> page.numbers().shows(owner.number().get()))) {
      unconfirmed(name + " does not show the patient's NHS number");
    }
  }

  private void unconfirmed(String why) {
    add(
        WARNING,
        Rule.PATIENT_UNCONFIRMED,
        why + ", so we cannot tell whose letter it is; check it by eye");
  }

  private Optional<String> where(List<Page> pages, Predicate<Page> isFaulty) {
    List<String> numbers =
        IntStream.range(0, pages.size())
            .filter(i -> isFaulty.test(pages.get(i)))
            .mapToObj(i -> "page " + (i + 1))
            .toList();
    return numbers.isEmpty()
        ? Optional.empty()
        : Optional.of(String.join(", ", numbers) + " of " + name);
  }

  private void add(Problem.Severity severity, Rule rule, String message) {
    problems.add(new Problem(severity, path, rule.code(), message));
  }
}
