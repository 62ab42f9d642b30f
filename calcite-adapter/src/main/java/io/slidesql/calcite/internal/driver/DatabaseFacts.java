package io.slidesql.calcite.internal.driver;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.avatica.Meta.DatabaseProperty;
import org.jspecify.annotations.Nullable;

/**
 * Corrects what Avatica's DatabaseMetaData says of every database. That class cannot be extended,
 * hence a proxy.
 */
final class DatabaseFacts implements InvocationHandler {
  private static final Set<String> TRUE =
      Set.of(
          "storesMixedCaseIdentifiers",
          "storesMixedCaseQuotedIdentifiers",
          "supportsSubqueriesInQuantifieds",
          "supportsOpenCursorsAcrossCommit",
          "supportsOpenCursorsAcrossRollback",
          "supportsOpenStatementsAcrossCommit",
          "supportsOpenStatementsAcrossRollback",
          "supportsResultSetHoldability");

  private static final Set<String> FALSE =
      Set.of(
          "storesUpperCaseIdentifiers",
          "supportsMixedCaseIdentifiers",
          "supportsMixedCaseQuotedIdentifiers",
          "supportsDifferentTableCorrelationNames",
          "supportsConvert",
          "supportsCoreSQLGrammar",
          "supportsExtendedSQLGrammar",
          "supportsANSI92IntermediateSQL",
          "supportsANSI92FullSQL",
          "supportsSchemasInProcedureCalls",
          "supportsSchemasInTableDefinitions",
          "supportsSchemasInIndexDefinitions",
          "supportsSchemasInPrivilegeDefinitions",
          "supportsCatalogsInDataManipulation",
          "supportsCatalogsInProcedureCalls",
          "supportsCatalogsInTableDefinitions",
          "supportsCatalogsInIndexDefinitions",
          "supportsCatalogsInPrivilegeDefinitions",
          "supportsDataManipulationTransactionsOnly",
          "dataDefinitionCausesTransactionCommit",
          "supportsStoredFunctionsUsingCallSyntax",
          "ownUpdatesAreVisible",
          "ownDeletesAreVisible",
          "ownInsertsAreVisible",
          "othersUpdatesAreVisible",
          "othersDeletesAreVisible",
          "othersInsertsAreVisible",
          "updatesAreDetected",
          "deletesAreDetected",
          "insertsAreDetected");

  /** What the database says, as it may be of another version than the driver. */
  private static final Map<String, DatabaseProperty> ASKED =
      Map.of(
          "getDatabaseProductName", DatabaseProperty.GET_DATABASE_PRODUCT_NAME,
          "getDatabaseProductVersion", DatabaseProperty.GET_DATABASE_PRODUCT_VERSION,
          "getDatabaseMajorVersion", DatabaseProperty.GET_DATABASE_MAJOR_VERSION,
          "getDatabaseMinorVersion", DatabaseProperty.GET_DATABASE_MINOR_VERSION);

  private final DatabaseMetaData stock;
  private final DriverConnection connection;

  private DatabaseFacts(DatabaseMetaData stock, DriverConnection connection) {
    this.stock = stock;
    this.connection = connection;
  }

  static DatabaseMetaData correct(DatabaseMetaData stock, DriverConnection connection) {
    return (DatabaseMetaData)
        Proxy.newProxyInstance(
            DatabaseFacts.class.getClassLoader(),
            new Class<?>[] {DatabaseMetaData.class},
            new DatabaseFacts(stock, connection));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    String name = method.getName();
    if (TRUE.contains(name) || FALSE.contains(name)) {
      return TRUE.contains(name);
    }
    if (name.equals("equals") && arguments != null) {
      return arguments[0] == proxy;
    }
    if (name.equals("isReadOnly")) {
      return connection.isReadOnly();
    }
    if (ASKED.containsKey(name)) {
      return ask(ASKED.get(name));
    }
    try {
      return method.invoke(stock, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? SqlExceptions.of(failure)
          : e.getTargetException();
    }
  }

  private @Nullable Object ask(DatabaseProperty property) throws SQLException {
    return SqlExceptions.plainly(
            () -> connection.driverMeta().getDatabaseProperties(connection.handle))
        .get(property);
  }
}
