package io.slidesql.client.internal;

import java.util.List;

/** The HTTP headers by which the thin driver and the server say what Avatica has no words for. */
public final class Extensions {
  /** A number that is new for each request of a connection, and the same when it is sent again. */
  public static final String REQUEST = "SlideSQL-Request";

  /** Gives a request another meaning: {@link #CANCEL} or one of the listings of functions. */
  public static final String CALL = "SlideSQL-Call";

  /** A CloseStatementRequest stops the statement's query, but leaves the statement open. */
  public static final String CANCEL = "cancel";

  /** A ColumnsRequest lists functions, whose names its table pattern selects. */
  public static final String FUNCTIONS = "functions";

  /** A ColumnsRequest lists the arguments and results of functions. */
  public static final String FUNCTION_COLUMNS = "function-columns";

  /** Every value of {@link #CALL} that this release knows. */
  public static final List<String> CALLS = List.of(CANCEL, FUNCTIONS, FUNCTION_COLUMNS);

  /** In a response, once for each warning of the query so far, URL-encoded. */
  public static final String WARNING = "SlideSQL-Warning";

  /** In a response that is not one of Avatica's, why the request was not let in. */
  public static final String REFUSAL = "SlideSQL-Refusal";

  private Extensions() {}
}
