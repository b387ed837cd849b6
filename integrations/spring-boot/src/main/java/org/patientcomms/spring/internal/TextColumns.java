package org.patientcomms.spring.internal;

import java.util.function.Function;
import org.hibernate.boot.model.TypeContributions;
import org.hibernate.boot.model.TypeContributor;
import org.hibernate.service.ServiceRegistry;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.AbstractClassJavaType;
import org.hibernate.type.descriptor.java.StringJavaType;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.descriptor.jdbc.JdbcTypeIndicators;
import org.jspecify.annotations.Nullable;
import org.patientcomms.letter.NhsNumber;
import org.patientcomms.letter.OdsCode;

/**
 * Tells Hibernate that an NHS number and an ODS code are text. Unlike a converter that applies
 * itself, this is only a default, so it cannot clash with an application's own mapping.
 */
public final class TextColumns implements TypeContributor {

  @Override
  public void contribute(TypeContributions types, ServiceRegistry services) {
    types.contributeJavaType(new TextType<>(NhsNumber.class, NhsNumber::parse, NhsNumber::digits));
    types.contributeJavaType(new TextType<>(OdsCode.class, OdsCode::parse, OdsCode::code));
  }

  @SuppressWarnings("serial") // Hibernate serializes a factory by its name, and never its types.
  private static final class TextType<T> extends AbstractClassJavaType<T> {

    private final Function<String, T> parse;
    private final Function<T, String> print;

    TextType(Class<T> type, Function<String, T> parse, Function<T, String> print) {
      super(type);
      this.parse = parse;
      this.print = print;
    }

    @Override
    public JdbcType getRecommendedJdbcType(JdbcTypeIndicators column) {
      return StringJavaType.INSTANCE.getRecommendedJdbcType(column);
    }

    @Override
    public String toString(T value) {
      return print.apply(value);
    }

    @Override
    public T fromString(CharSequence text) {
      return parse.apply(text.toString());
    }

    @Override
    public String extractLoggableRepresentation(@Nullable T value) {
      return String.valueOf(value);
    }

    @Override
    public <X> @Nullable X unwrap(@Nullable T value, Class<X> type, WrapperOptions options) {
      return value == null || type.isInstance(value)
          ? type.cast(value)
          : StringJavaType.INSTANCE.unwrap(print.apply(value), type, options);
    }

    @Override
    public <X> @Nullable T wrap(@Nullable X value, WrapperOptions options) {
      return value == null || getJavaTypeClass().isInstance(value)
          ? getJavaTypeClass().cast(value)
          : parse.apply(StringJavaType.INSTANCE.wrap(value, options));
    }
  }
}
