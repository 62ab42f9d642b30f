package io.slidesql.benchmarks.peers;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.apache.calcite.jdbc.Driver;

/** Prints the number that stock Calcite gives for a query, loading no other driver. */
final class StockCalcite {
  private StockCalcite() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = new Driver().connect("jdbc:calcite:", new Properties())) {
      System.out.println(Timed.query(connection, arguments[0]));
    }
  }
}
