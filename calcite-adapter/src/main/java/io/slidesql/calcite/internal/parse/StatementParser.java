package io.slidesql.calcite.internal.parse;

import io.slidesql.calcite.internal.source.QueryException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.impl.ParseException;
import org.apache.calcite.sql.parser.impl.SqlParserImpl;
import org.apache.calcite.sql.parser.impl.Token;
import org.apache.calcite.sql.parser.impl.TokenMgrError;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.util.Util;

/** Calcite's parser with SlideSQL's statements added. */
public final class StatementParser extends SqlParserImpl {
  private static final int LONGEST_NAME = 1024;
  private static final Pattern UNIT_IN_QUOTES = Pattern.compile("(?i)INTERVAL\\s*'\\d+ *[a-z]+'");
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

  private final String sql;

  private StatementParser(String sql) {
    super(new ColumnKeywords(sql));
    this.sql = sql;
    setOriginalSql(sql);
    setQuotedCasing(Casing.UNCHANGED);
    setUnquotedCasing(Casing.UNCHANGED);
    setIdentifierMaxLength(LONGEST_NAME);
    setConformance(SqlConformanceEnum.LENIENT);
  }

  /** Parses one statement, which may end in a semicolon. */
  public static Statement parse(String sql) {
    StatementParser parser = new StatementParser(sql);
    try {
      Statement statement = parser.statement();
      parser.accept(";");
      if (parser.getToken(1).kind != EOF) {
        throw parser.unexpected("the end of the statement");
      }
      return statement;
    } catch (ParseException e) {
      Token at = e.currentToken == null ? parser.getToken(1) : e.currentToken.next;
      throw new QueryException(complaint(at) + parser.hint(at), e);
    } catch (TokenMgrError e) {
      throw new QueryException(
          "syntax error: "
              + String.valueOf(e.getMessage()).replace("Lexical error", "unreadable text"),
          e);
    }
  }

  /** Parses a text that must be a query. */
  public static SqlNode parseQuery(String sql) {
    if (parse(sql) instanceof Statement.Query query) {
      return query.query();
    }
    throw new QueryException("not a query: " + sql);
  }

  /** Returns the name of something to create, drop or fill, which can only be in one schema. */
  public static String ownName(SqlIdentifier name) {
    if (name.isStar()
        || name.names.size() > 2
        || (name.names.size() == 2 && !name.names.get(0).equalsIgnoreCase("public"))) {
      throw new QueryException("cannot change " + name + ": only the schema public can be changed");
    }
    return Util.last(name.names);
  }

  private Statement statement() throws ParseException {
    if (accept("CREATE")) {
      return create();
    }
    if (accept("DROP")) {
      Statement.Kind kind = kind();
      boolean ifExists = accept("IF") && expect("EXISTS");
      return new Statement.Drop(kind, ownName(CompoundIdentifier()), ifExists);
    }
    if (accept("EXPLAIN")) {
      if (accept("PLAN")) {
        expect("FOR");
      }
      return new Statement.Explain(query());
    }
    if (isNext("INSERT")) {
      return new Statement.Insert((SqlInsert) SqlInsert());
    }
    return new Statement.Query(query());
  }

  private SqlNode query() throws ParseException {
    if (!isNext("SELECT")
        && !isNext("WITH")
        && !isNext("VALUES")
        && !isNext("TABLE")
        && !isNext("(")) {
      throw unexpected(
          token.image == null ? "SELECT, VALUES, INSERT, CREATE, DROP or EXPLAIN" : "a query");
    }
    return SqlStmt();
  }

  private Statement create() throws ParseException {
    Statement.Kind kind = kind();
    boolean ifNotExists = accept("IF") && expect("NOT") && expect("EXISTS");
    String name = ownName(CompoundIdentifier());
    if (kind == Statement.Kind.STREAM || kind == Statement.Kind.TABLE) {
      return new Statement.Create(kind, name, ifNotExists, columns(), options(), null);
    }
    Map<String, String> options = kind == Statement.Kind.VIEW ? Map.of() : options();
    expect("AS");
    Token first = getToken(1);
    query();
    int start = indexOf(first.beginLine, first.beginColumn);
    int end = indexOf(token.endLine, token.endColumn) + 1;
    // Blanking what comes before keeps the lines and columns of errors true.
    String text = sql.substring(0, start).replaceAll("[^\r\n]", " ") + sql.substring(start, end);
    return new Statement.Create(kind, name, ifNotExists, List.of(), options, text);
  }

  // Calcite's own method misses the lines that the lexer ends at a lone carriage return.
  private int indexOf(int line, int column) {
    int lineStart =
        LINE_END.matcher(sql).results().limit(line - 1).mapToInt(MatchResult::end).max().orElse(0);
    return lineStart + column - 1;
  }

  private Statement.Kind kind() {
    if (accept("MATERIALIZED") && expect("VIEW")) {
      return Statement.Kind.MATERIALIZED_VIEW;
    }
    for (Statement.Kind kind : Statement.Kind.values()) {
      if (accept(kind.sql())) {
        return kind;
      }
    }
    throw unexpected("STREAM, TABLE, VIEW or MATERIALIZED VIEW");
  }

  private List<Statement.ColumnDefinition> columns() throws ParseException {
    List<Statement.ColumnDefinition> columns = new ArrayList<>();
    if (accept("(")) {
      do {
        String name = SimpleIdentifier().getSimple();
        ColumnKeywords.restoreType(getToken(1));
        SqlDataTypeSpec type = DataType();
        boolean required = !accept("NULL") && accept("NOT") && expect("NULL");
        columns.add(new Statement.ColumnDefinition(name, type, required));
      } while (accept(","));
      expect(")");
    }
    return columns;
  }

  private Map<String, String> options() throws ParseException {
    Map<String, String> options = new LinkedHashMap<>();
    if (accept("WITH") && expect("(")) {
      do {
        Token key = getNextToken();
        String name = key.image.replaceAll("^[\"']|[\"']$", "").toLowerCase(Locale.ROOT);
        expect("=");
        if (options.put(name, optionValue()) != null) {
          throw new QueryException("the option %s is given twice, %s".formatted(name, place(key)));
        }
      } while (accept(","));
      expect(")");
    }
    return options;
  }

  private String optionValue() throws ParseException {
    int kind = getToken(1).kind;
    if (kind == IDENTIFIER || kind == NULL || kind == INTERVAL) {
      throw unexpected("a text in single quotes, a number, TRUE or FALSE");
    }
    SqlLiteral value = SqlLiteral.unchain(Literal());
    return value.getValue() instanceof Boolean flag
        ? flag.toString()
        : String.valueOf(value.toValue());
  }

  private boolean isNext(String word) {
    return word.equalsIgnoreCase(getToken(1).image);
  }

  private boolean accept(String word) {
    boolean found = isNext(word);
    if (found) {
      getNextToken();
    }
    return found;
  }

  private boolean expect(String word) {
    if (!accept(word)) {
      throw unexpected(word);
    }
    return true;
  }

  private QueryException unexpected(String expected) {
    return new QueryException(complaint(getToken(1)) + "; expected " + expected);
  }

  private static String complaint(Token at) {
    return "syntax error %s: unexpected %s"
        .formatted(place(at), at.kind == EOF ? "end of the statement" : "'" + at.image + "'");
  }

  private String hint(Token at) {
    if (UNIT_IN_QUOTES.matcher(sql).find()) {
      return "; an interval's unit goes after the quotes, as in INTERVAL '1' HOUR";
    }
    if (at.image.matches("['\"]")) {
      return "; the quote is never closed";
    }
    return at.image.matches("\\p{Alpha}\\w*")
            && getMetadata().isReservedWord(at.image.toUpperCase(Locale.ROOT))
        ? "; if it is a name, put it in double quotes"
        : "";
  }

  private static String place(Token at) {
    return "at line %d, column %d"
        .formatted(Math.max(1, at.beginLine), Math.max(1, at.beginColumn));
  }
}
