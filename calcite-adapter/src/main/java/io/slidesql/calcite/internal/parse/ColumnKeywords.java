package io.slidesql.calcite.internal.parse;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.parser.impl.SimpleCharStream;
import org.apache.calcite.sql.parser.impl.SqlParserImplTokenManager;
import org.apache.calcite.sql.parser.impl.Token;

/**
 * Calcite's lexer, changed so that a reserved word which real files use as a column name is a name
 * wherever its neighbours show that it is not a keyword.
 */
final class ColumnKeywords extends SqlParserImplTokenManager {
  private static final Set<String> TYPES = words("TIMESTAMP TIME DATE DATETIME UUID");
  private static final Set<String> UNITS = words("YEAR MONTH DAY HOUR MINUTE SECOND");
  private static final Set<String> FUNCTIONS =
      words(
          "VALUE COUNT SUM AVG MIN MAX RANK POSITION POWER UPPER LOWER FLOOR CEILING EXP MOD PERIOD"
              + " OPEN CLOSE START RESULT LANGUAGE METHOD MODULE CONDITION PERCENT REF SCOPE"
              + " PARAMETER RELEASE SEARCH GLOBAL EXTERNAL IDENTITY");
  private static final Set<String> BEFORE_A_TYPE = words("CAST TRY_CAST SAFE_CAST");
  private static final Set<String> BEFORE_A_UNIT = words("EXTRACT TIMESTAMPADD TIMESTAMPDIFF");
  private static final Set<Integer> AFTER_AN_ALIAS = Set.of(COMMA, FROM, RPAREN, SEMICOLON, EOF);

  // The word before each open parenthesis.
  private final Deque<String> calls = new ArrayDeque<>();
  private final Deque<Token> ahead = new ArrayDeque<>();
  private Token previous = new Token();
  private Token beforePrevious = new Token();

  ColumnKeywords(String sql) {
    super(
        new SimpleCharStream(new StringReader(sql), 1, 1, sql.length() + 1) {
          {
            setTabSize(1);
          }
        },
        DQID);
  }

  /** Makes a type's name a keyword again, where the parser knows that a type must come. */
  static void restoreType(Token token) {
    if (token.kind == IDENTIFIER && TYPES.contains(word(token))) {
      token.kind = new ColumnKeywords(token.image).lex().kind;
    }
  }

  @Override
  public Token getNextToken() {
    Token token = ahead.isEmpty() ? lex() : ahead.remove();
    if (token.kind == LPAREN) {
      calls.push(word(previous));
    } else if (token.kind == RPAREN) {
      calls.poll();
    } else if (isName(token)) {
      token.kind = IDENTIFIER;
    }
    beforePrevious = previous;
    previous = token;
    return token;
  }

  private boolean isName(Token token) {
    String word = word(token);
    if (previous.kind == AS && !inside(BEFORE_A_TYPE) && word.matches("[A-Z_]+")) {
      return AFTER_AN_ALIAS.contains(peek()) || isColumn(word);
    }
    return isColumn(word);
  }

  private boolean isColumn(String word) {
    if (!TYPES.contains(word) && !UNITS.contains(word) && !FUNCTIONS.contains(word)) {
      return false;
    }
    if (previous.kind == DOT) {
      return true;
    }
    int next = peek();
    if (next == LPAREN) {
      return false;
    }
    if (TYPES.contains(word)) {
      return next != QUOTED_STRING && next != ZONE && !expectsType();
    }
    return UNITS.contains(word) ? !expectsUnit() : previous.kind != NEXT;
  }

  private boolean expectsType() {
    return previous.kind == RETURNING || (previous.kind == AS && inside(BEFORE_A_TYPE));
  }

  private boolean expectsUnit() {
    return previous.kind == QUOTED_STRING
        || previous.kind == TO
        || (previous.kind == LPAREN && inside(BEFORE_A_UNIT))
        || (previous.kind == RPAREN || previous.kind == UNSIGNED_INTEGER_LITERAL)
        || previous.kind == INTERVAL
        || beforePrevious.kind == INTERVAL;
  }

  private boolean inside(Set<String> functions) {
    return !calls.isEmpty() && functions.contains(calls.element());
  }

  private int peek() {
    if (ahead.isEmpty()) {
      ahead.add(lex());
    }
    return ahead.element().kind;
  }

  private Token lex() {
    return super.getNextToken();
  }

  private static String word(Token token) {
    return token.image == null ? "" : token.image.toUpperCase(Locale.ROOT);
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
