package org.patientcomms.pdf;

import org.patientcomms.internal.problems.Limits;
import org.patientcomms.internal.problems.Rule;
import org.patientcomms.internal.problems.Unreadable;

/**
 * What one PDF may cost. A small file can inflate a thousandfold, or draw one part a million times,
 * so the work is counted as it is done. Nothing is timed, so a file always gets the same answer.
 */
enum Budget {
  FILE_BYTES(48 * Limits.MIB, "is larger than the limit of 48 MiB"),
  PAGES(100, "has more than the limit of 100 pages"),
  CHARACTERS(50_000, "has more than the limit of 50,000 characters on a page"),
  DEPTH(Limits.DEPTH, "is nested deeper than the limit of 100 levels"),
  FORM_DEPTH(40, "has drawings within drawings deeper than the limit of 40 levels"),
  OPEN_STATES(10_000, "opens more than the limit of 10,000 graphics states or sections at once"),
  OBJECTS(500_000, "has more than the limit of 500,000 objects, or operands in one place"),
  KEPT_BYTES(
      40 * Limits.MIB, "has text, drawings and fonts that inflate beyond the limit of 40 MiB"),
  INFLATED_BYTES(1024 * Limits.MIB, "inflates beyond the limit of 1 GiB"),
  STEPS(100_000_000, "takes more work to read than the limit allows");

  private final long most;
  private final String fault;

  Budget(long most, String fault) {
    this.most = most;
    this.fault = fault;
  }

  void require(long amount) {
    if (amount > most) {
      throw exceeded();
    }
  }

  Unreadable exceeded() {
    return new Unreadable(Rule.LIMIT, fault);
  }

  /** What one PDF has cost so far. Not thread-safe. */
  static final class Spent {

    private final long[] totals = new long[values().length];

    @SuppressWarnings("EnumOrdinal") // This runs for every byte, and the array is never stored.
    void add(Budget budget, long amount) {
      totals[budget.ordinal()] += amount;
      budget.require(totals[budget.ordinal()]);
    }

    @SuppressWarnings("EnumOrdinal") // As above.
    void clear(Budget budget) {
      totals[budget.ordinal()] = 0;
    }
  }
}
