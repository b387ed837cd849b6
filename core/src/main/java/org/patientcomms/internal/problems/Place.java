package org.patientcomms.internal.problems;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.patientcomms.Problem;

/** A position in the document or record under check, at which faults are reported. */
public final class Place {

  /** The index of a step that names an element and not one of its items. */
  public static final int WHOLE = -1;

  public static final String REQUIRED = "is required";

  private static final int UNKNOWN = -2;
  private static final int INLINE = -3;

  private final ProblemLog log;
  private final @Nullable Place parent;
  private final String name;
  private final int index;

  private final String profile;

  /** One step of a path. */
  public record Step(String name, int index) {
    @Override
    public String toString() {
      return index == WHOLE ? name : name + "[" + index + "]";
    }
  }

  Place(ProblemLog log) {
    this(log, null, "", WHOLE, "");
  }

  private Place(ProblemLog log, @Nullable Place parent, String name, int index, String profile) {

    this.profile = profile;
    this.log = log;
    this.parent = parent;
    this.name = name;
    this.index = index;
  }

  public Place child(String name) {
    return child(name, WHOLE);
  }

  public Place child(String name, int index) {
    return new Place(log, this, name, index, profile);
  }

  /** Returns one item of the element that this place names. */
  public Place item(int index) {
    return new Place(log, parent, name, index, profile);
  }

  /** Steps into a nested record whose components are, on the wire, those of its owner. */
  public Place inline(String name) {
    return new Place(log, this, name, INLINE, profile);
  }

  /**
   * Steps into a member that no definition knows. Its name comes from the input, so it is repeated
   * only if it looks like an element's name and not like data. Otherwise the path stops before it.
   */
  public Place unknown(String name) {
    return new Place(log, this, name, UNKNOWN, profile);
  }

  /** Returns this place, where from here on a profile is what wants things. Empty is none. */
  public Place under(String profile) {
    return new Place(log, parent, name, index, profile);
  }

  String profile() {
    return profile;
  }

  /** Whether this place's own name shows in its path. */
  public boolean isNamed() {
    return index != UNKNOWN || NameLike.PATTERN.matcher(name).matches();
  }

  public void error(Rule rule, String wanted) {
    log.add(this, Problem.Severity.ERROR, rule, wanted);
  }

  public void warn(Rule rule, String wanted) {
    log.add(this, Problem.Severity.WARNING, rule, wanted);
  }

  /** Forgets all that has been reported of the document, which is to be parsed again. */
  public void startAfresh() {
    log.clear();
  }

  /**
   * Whether its document is known to break no rule of base R4, which need not be looked for again.
   */
  public boolean isSoundR4() {
    return log.isSoundR4;
  }

  /** Whether its document's faults against base R4, if it has any, have been reported. */
  public boolean isHeldToR4() {
    return log.isHeldToR4;
  }

  /** Returns the one instant at which all the checks of its document take place. */
  public Instant now() {
    return log.now();
  }

  /** Returns how many errors its document has so far. */
  public int errors() {
    return log.errors();
  }

  public void required() {
    error(Rule.REQUIRED, REQUIRED);
  }

  /** Returns the steps through the document. */
  public List<Step> steps() {
    return collect(false);
  }

  /** Returns the steps through the record's components. */
  public List<Step> componentSteps() {
    return collect(true);
  }

  /** Returns the steps through the document, joined with dots. */
  public String path() {
    return steps().stream().map(Step::toString).collect(Collectors.joining("."));
  }

  private List<Step> collect(boolean inlineToo) {
    Deque<Step> steps = new ArrayDeque<>();
    for (Place at = this; at.parent != null; at = at.parent) {
      if (!at.isNamed()) {
        steps.clear();
      } else if (at.index != INLINE || inlineToo) {
        steps.addFirst(new Step(at.name, Math.max(at.index, WHOLE)));
      }
    }
    return List.copyOf(steps);
  }

  private static final class NameLike {
    static final Pattern PATTERN =
        Pattern.compile("_?[a-z][A-Za-z]{0,31}([0-9]{1,2}[A-Za-z]{0,8})?");
  }
}
