package io.slidesql.calcite.internal.metadata;

import io.slidesql.calcite.internal.driver.Product;
import io.slidesql.calcite.internal.plan.SqlTypes;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta.DatabaseProperty;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Describes the product and its SQL: types, keywords and the functions of JDBC's escapes. */
public final class DialectListings {
  private static final List<SqlTypeName> TYPES =
      List.of(
          SqlTypeName.BOOLEAN,
          SqlTypeName.TINYINT,
          SqlTypeName.SMALLINT,
          SqlTypeName.INTEGER,
          SqlTypeName.BIGINT,
          SqlTypeName.DECIMAL,
          SqlTypeName.REAL,
          SqlTypeName.FLOAT,
          SqlTypeName.DOUBLE,
          SqlTypeName.CHAR,
          SqlTypeName.VARCHAR,
          SqlTypeName.BINARY,
          SqlTypeName.VARBINARY,
          SqlTypeName.DATE,
          SqlTypeName.TIME,
          SqlTypeName.TIMESTAMP,
          SqlTypeName.ARRAY);

  private DialectListings() {}

  public static Map<DatabaseProperty, Object> properties() {
    DriverVersion version = Product.driverVersion(Product.NAME);
    Map<DatabaseProperty, Object> all = new EnumMap<>(DatabaseProperty.class);
    all.put(DatabaseProperty.GET_DATABASE_PRODUCT_NAME, version.productName);
    all.put(DatabaseProperty.GET_DATABASE_PRODUCT_VERSION, version.productVersion);
    all.put(DatabaseProperty.GET_DATABASE_MAJOR_VERSION, version.databaseMajorVersion);
    all.put(DatabaseProperty.GET_DATABASE_MINOR_VERSION, version.databaseMinorVersion);
    all.put(DatabaseProperty.AVATICA_VERSION, DatabaseProperty.AVATICA_VERSION.defaultValue);
    all.put(DatabaseProperty.GET_DEFAULT_TRANSACTION_ISOLATION, Connection.TRANSACTION_NONE);
    all.put(
        DatabaseProperty.GET_S_Q_L_KEYWORDS, SqlParser.create("").getMetadata().getJdbcKeywords());
    all.put(
        DatabaseProperty.GET_NUMERIC_FUNCTIONS,
        "ABS,ACOS,ASIN,ATAN,ATAN2,CEILING,COS,COT,DEGREES,EXP,FLOOR,LOG,LOG10,MOD,PI,POWER,"
            + "RADIANS,RAND,ROUND,SIGN,SIN,SQRT,TAN,TRUNCATE");
    all.put(
        DatabaseProperty.GET_STRING_FUNCTIONS,
        "ASCII,CHAR,CONCAT,DIFFERENCE,INSERT,LCASE,LEFT,LENGTH,LOCATE,LTRIM,REPEAT,REPLACE,RIGHT,"
            + "RTRIM,SOUNDEX,SPACE,SUBSTRING,UCASE");
    all.put(
        DatabaseProperty.GET_TIME_DATE_FUNCTIONS,
        "CURDATE,CURTIME,DAYOFMONTH,DAYOFWEEK,DAYOFYEAR,HOUR,MINUTE,MONTH,NOW,QUARTER,SECOND,"
            + "TIMESTAMPADD,TIMESTAMPDIFF,WEEK,YEAR");
    all.put(DatabaseProperty.GET_SYSTEM_FUNCTIONS, "CONVERT,IFNULL");
    return all;
  }

  public static MetadataRows types() {
    MetadataRows listing = new MetadataRows(MetaImpl.MetaTypeInfo.class);
    RelDataTypeFactory factory = SqlTypes.newFactory();
    TYPES.stream()
        .sorted(Comparator.comparingInt(SqlTypeName::getJdbcOrdinal))
        .forEach(name -> addType(listing, name, widest(name, factory)));
    return listing;
  }

  private static RelDataType widest(SqlTypeName name, RelDataTypeFactory factory) {
    return switch (name) {
      case ARRAY -> factory.createArrayType(factory.createSqlType(SqlTypeName.DOUBLE), -1);
      case DECIMAL, CHAR, BINARY, TIME, TIMESTAMP ->
          factory.createSqlType(name, factory.getTypeSystem().getMaxPrecision(name));
      default -> factory.createSqlType(name);
    };
  }

  private static void addType(MetadataRows listing, SqlTypeName name, RelDataType type) {
    String typeName = JdbcTypes.describe(type).name;
    String prefix = literalPrefix(name);
    boolean text = SqlTypeUtil.isCharacter(type);
    boolean numeric = SqlTypeUtil.isNumeric(type);
    int precision = JdbcTypes.precision(type);
    listing.add(
        typeName,
        name.getJdbcOrdinal(),
        precision == 0 ? null : precision,
        prefix,
        prefix == null ? null : name == SqlTypeName.ARRAY ? "]" : "'",
        name == SqlTypeName.DECIMAL
            ? "precision,scale"
            : SqlTypeUtil.isString(type) ? "length" : null,
        (short) DatabaseMetaData.typeNullable,
        text,
        (short) (text ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic),
        false,
        false,
        false,
        typeName,
        (short) 0,
        (short) (name == SqlTypeName.DECIMAL ? precision : JdbcTypes.scale(type)),
        null,
        null,
        numeric ? 10 : null);
  }

  private static @Nullable String literalPrefix(SqlTypeName name) {
    return switch (name) {
      case CHAR, VARCHAR -> "'";
      case BINARY, VARBINARY -> "X'";
      case DATE, TIME, TIMESTAMP -> name.getName() + " '";
      case ARRAY -> "ARRAY[";
      default -> null;
    };
  }
}
