package org.patientcomms.internal.problems;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.patientcomms.Problem;

/** Turns findings into the list that users see: one problem for each fault, and not too many. */
public final class Report {

  /** Faults that leave an element without a usable value. */
  private static final Set<Rule> SPOILS_VALUE =
      EnumSet.of(
          Rule.TYPE,
          Rule.EMPTY,
          Rule.ELE_1,
          Rule.RESOURCE_TYPE,
          Rule.HAPI_OBJECT,
          Rule.FORMAT,
          Rule.CODE,
          Rule.XML_TEXT,
          Rule.XML_NAMESPACE,
          Rule.REQUIRED,
          Rule.LIMIT);

  /** Faults that leave it without children too. */
  private static final Set<Rule> SPOILS_CHILDREN =
      EnumSet.of(Rule.TYPE, Rule.EMPTY, Rule.ELE_1, Rule.RESOURCE_TYPE);

  /** Rules that an element can break merely because something in it was spoiled. */
  private static final Set<Rule> NEEDS_CONTENT =
      EnumSet.of(Rule.ELE_1, Rule.CODE, Rule.UNRESOLVED, Rule.BDL_5, Rule.EXT_1);

  private final Map<String, Integer> spoiledValues = new HashMap<>();
  private final Map<String, Integer> spoiledChildren = new HashMap<>();
  private final Map<String, Integer> spoiledInside = new HashMap<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<Problem> problems = new ArrayList<>();

  private Report() {}

  public static List<Problem> of(List<Finding> findings, Function<Finding, String> paths) {
    if (findings.isEmpty()) {
      return List.of();
    }
    Report report = new Report();
    findings.forEach(finding -> report.add(finding, paths.apply(finding)));
    return capped(report.problems);
  }

  private void add(Finding finding, String path) {
    Problem problem = finding.toProblem(path);
    // Unknown members whose names are withheld share their parent's path.
    String detail = finding.rule() == Rule.UNKNOWN_ELEMENT ? finding.wanted() : "";
    String key = path + ' ' + finding.rule() + detail;
    Integer repeated = positions.get(key);
    if (repeated != null) {
      // The later of two is the profile's, which says more exactly what is wanted, if it says more.
      if (problem.isError() && !problems.get(repeated).message().equals(finding.wanted())) {
        problems.set(repeated, problem);
      }
    } else if (!isEcho(finding, path)) {
      positions.put(key, problems.size());
      problems.add(problem);
      remember(finding, path);
    }
  }

  private boolean isEcho(Finding finding, String path) {
    Rule rule = finding.rule();
    return earlier(spoiledValues, path, finding)
        || (NEEDS_CONTENT.contains(rule) && earlier(spoiledInside, path, finding))
        || ((rule == Rule.REQUIRED || rule == Rule.ELE_1)
            && parents(path).stream()
                .anyMatch(parent -> earlier(spoiledChildren, parent, finding)));
  }

  private static boolean earlier(Map<String, Integer> stages, String path, Finding finding) {
    return stages.getOrDefault(path, Integer.MAX_VALUE) < finding.stage();
  }

  private void remember(Finding finding, String path) {
    boolean spoils = SPOILS_VALUE.contains(finding.rule());
    if (!finding.isError() || !(spoils || finding.rule() == Rule.UNKNOWN_ELEMENT)) {
      return;
    }
    (spoils ? spoiledValues : spoiledInside).putIfAbsent(path, finding.stage());
    if (SPOILS_CHILDREN.contains(finding.rule())) {
      spoiledChildren.putIfAbsent(path, finding.stage());
    }
    parents(path).forEach(parent -> spoiledInside.putIfAbsent(parent, finding.stage()));
  }

  private static List<String> parents(String path) {
    List<String> parents = new ArrayList<>();
    for (int i = 0; i < path.length(); i++) {
      if (path.charAt(i) == '.' || path.charAt(i) == '[') {
        parents.add(path.substring(0, i));
      }
    }
    return parents;
  }

  private static List<Problem> capped(List<Problem> all) {
    if (all.size() <= Limits.PROBLEMS) {
      return all;
    }
    // Errors go first, so that warnings cannot crowd them out.
    all.sort(Comparator.comparing(Problem::severity));
    List<Problem> listed = new ArrayList<>(all.subList(0, Limits.PROBLEMS));
    listed.add(
        new Problem(
            all.get(Limits.PROBLEMS).severity(),
            "",
            Rule.TOO_MANY_PROBLEMS.code(),
            "has more problems than the limit of " + Limits.PROBLEMS + " that are listed"));
    return listed;
  }
}
