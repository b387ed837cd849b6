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
public final class EchoFilter {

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

  private EchoFilter() {}

  public static List<Problem> of(List<LoggedProblem> log, Function<LoggedProblem, String> paths) {
    if (log.isEmpty()) {
      return List.of();
    }
    EchoFilter report = new EchoFilter();
    log.forEach(logged -> report.add(logged, paths.apply(logged)));
    return capped(report.problems);
  }

  private void add(LoggedProblem logged, String path) {
    Problem problem = logged.toProblem(path);
    // Unknown members whose names are withheld share their parent's path.
    String detail = logged.rule() == Rule.UNKNOWN_ELEMENT ? logged.wanted() : "";
    String key = path + ' ' + logged.rule() + detail;
    Integer repeated = positions.get(key);
    if (repeated != null) {
      // The later of two is the profile's, which says more exactly what is wanted, if it says more.
      if (problem.isError() && !problems.get(repeated).message().equals(logged.wanted())) {
        problems.set(repeated, problem);
      }
    } else if (!isEcho(logged, path)) {
      positions.put(key, problems.size());
      problems.add(problem);
      remember(logged, path);
    }
  }

  private boolean isEcho(LoggedProblem logged, String path) {
    Rule rule = logged.rule();
    return earlier(spoiledValues, path, logged)
        || (NEEDS_CONTENT.contains(rule) && earlier(spoiledInside, path, logged))
        || ((rule == Rule.REQUIRED || rule == Rule.ELE_1)
            && parents(path).stream().anyMatch(parent -> earlier(spoiledChildren, parent, logged)));
  }

  private static boolean earlier(Map<String, Integer> stages, String path, LoggedProblem logged) {
    return stages.getOrDefault(path, Integer.MAX_VALUE) < logged.stage();
  }

  private void remember(LoggedProblem logged, String path) {
    boolean spoils = SPOILS_VALUE.contains(logged.rule());
    if (!logged.isError() || !(spoils || logged.rule() == Rule.UNKNOWN_ELEMENT)) {
      return;
    }
    (spoils ? spoiledValues : spoiledInside).putIfAbsent(path, logged.stage());
    if (SPOILS_CHILDREN.contains(logged.rule())) {
      spoiledChildren.putIfAbsent(path, logged.stage());
    }
    parents(path).forEach(parent -> spoiledInside.putIfAbsent(parent, logged.stage()));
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
            "has more problems than the limit of "
                + Limits.PROBLEMS
                + " that are listed; mend those, and check again"));
    return listed;
  }
}
