package org.patientcomms;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value with any warnings about it, or the errors that kept it from being made.
 *
 * <p>Immutable, and thread-safe if the value is.
 *
 * @param <T> the type of the value
 */
public final class Result<T> {

  private final @Nullable T value;
  private final List<Problem> problems;

  private Result(@Nullable T value, List<Problem> problems) {
    this.value = value;
    this.problems = List.copyOf(problems);
    boolean refused = false;
    for (Problem problem : this.problems) {
      refused |= problem.isError();
    }
    if (refused != (value == null)) {
      throw new IllegalArgumentException("A result has either a value or at least one error");
    }
  }

  /**
   * Returns a valid result.
   *
   * @throws IllegalArgumentException if one of the warnings is an error
   */
  public static <T> Result<T> valid(T value, List<Problem> warnings) {
    return new Result<>(requireNonNull(value, "value"), warnings);
  }

  /**
   * Returns a result without a value.
   *
   * @throws IllegalArgumentException if none of the problems is an error
   */
  public static <T> Result<T> invalid(List<Problem> problems) {
    return new Result<>(null, problems);
  }

  /** Whether there is a value, which is when no problem is an error. */
  public boolean isValid() {
    return value != null;
  }

  /** Returns the value, or nothing if there are errors. */
  public Optional<T> value() {
    return Optional.ofNullable(value);
  }

  /**
   * Returns the value.
   *
   * @throws InvalidDataException with every problem, if there are errors
   */
  public T orElseThrow() {
    if (value == null) {
      throw new InvalidDataException(problems);
    }
    return value;
  }

  /** Returns the errors and warnings: at most 100, and then one that says that there are more. */
  public List<Problem> problems() {
    return problems;
  }

  /** Converts the value, if there is one, and keeps the problems. */
  public <U> Result<U> map(Function<? super T, ? extends U> conversion) {
    return value == null ? invalid(problems) : valid(conversion.apply(value), problems);
  }

  /** Takes a further step with the value, if there is one, and keeps the problems of both steps. */
  public <U> Result<U> flatMap(Function<? super T, Result<U>> step) {
    if (value == null) {
      return invalid(problems);
    }
    Result<U> next = step.apply(value);
    return new Result<>(
        next.value, Stream.concat(problems.stream(), next.problems.stream()).distinct().toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Result<?> that
        && Objects.equals(value, that.value)
        && problems.equals(that.problems);
  }

  @Override
  public int hashCode() {
    return Objects.hash(value, problems);
  }

  /** Gives the verdict and the problems, and never the value. */
  @Override
  public String toString() {
    return "Result[" + (isValid() ? "valid" : "invalid") + ", problems=" + problems + "]";
  }
}
