package org.patientcomms.internal.problems;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Problem;
import org.patientcomms.Result;

/** Collects what the checks find in one document. Not thread-safe. */
public final class ProblemLog {

  // Far more than are listed, since echoes are dropped later and a bundle's entries stand alone.
  private static final int KEPT = 10_000;

  private final List<LoggedProblem> found = new ArrayList<>();
  private final Place root = new Place(this);
  private int errors;
  private int unrecorded;
  private int stage;
  boolean isHeldToR4;
  boolean isSoundR4;
  private @Nullable Instant now;

  /** Runs checks that make a value, and returns it or the errors, with dotted paths. */
  public static <T> Result<T> collect(Function<ProblemLog, @Nullable T> work) {
    return new ProblemLog().run(work, logged -> logged.place().path());
  }

  /** Runs checks that make a value, and returns it or the errors. */
  public <T> Result<T> run(
      Function<ProblemLog, @Nullable T> work, Function<LoggedProblem, String> paths) {
    T value = null;
    try {
      value = work.apply(this);
    } catch (Unreadable cause) {
      if (cause.rule() != Rule.TOO_MANY_PROBLEMS) {
        return cause.toResult();
      }
    }
    List<Problem> problems = EchoFilter.of(found, paths);
    return hasErrors() ? Result.invalid(problems) : Result.valid(requireNonNull(value), problems);
  }

  /** Returns an empty log for further checks of the same document, whose faults count apart. */
  public ProblemLog apart() {
    ProblemLog log = new ProblemLog();
    log.stage = stage + 1;
    log.isHeldToR4 = isHeldToR4;
    log.isSoundR4 = isSoundR4;
    log.now = now();
    return log;
  }

  public Place root() {
    return root;
  }

  /** Starts a pass whose findings may be mere echoes of faults that were found before. */
  public Place nextStage() {
    stage++;
    return root;
  }

  /** Says that the whole tree has been held to its version of FHIR. */
  public void endStructure() {
    isHeldToR4 = true;
    isSoundR4 = errors == 0;
  }

  Instant now() {
    if (now == null) {
      now = Instant.now();
    }
    return now;
  }

  /** Whether faults may have gone unrecorded, because there were so many. */
  public boolean isFull() {
    return errors >= KEPT;
  }

  /** Counts those that were too many to keep too. */
  int errors() {
    return errors + unrecorded;
  }

  public boolean hasErrors() {
    return errors > 0;
  }

  public List<LoggedProblem> all() {
    return Collections.unmodifiableList(found);
  }

  void clear() {
    found.clear();
    errors = 0;
  }

  void add(Place place, Problem.Severity severity, Rule rule, String wanted) {
    if (severity == Problem.Severity.ERROR) {
      // A parser goes on to the end, since its tree is needed to spell the paths.
      if (errors == KEPT && stage == 0) {
        unrecorded++;
        return;
      }
      if (++errors > KEPT) {
        throw new Unreadable(Rule.TOO_MANY_PROBLEMS, "has too many faults to list");
      }
    } else if (found.size() - errors >= KEPT) {
      return;
    }
    found.add(new LoggedProblem(place, severity, rule, wanted, stage));
  }
}
