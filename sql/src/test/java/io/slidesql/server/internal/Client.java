package io.slidesql.server.internal;

/** The drivers that can connect. */
enum Client {
  THIN("jdbc:slidesql:url=%s"),
  STOCK_PROTOBUF("jdbc:avatica:remote:url=%s;serialization=protobuf"),
  STOCK_JSON("jdbc:avatica:remote:url=%s;serialization=json");

  private final String form;

  Client(String form) {
    this.form = form;
  }

  String url(String server) {
    return form.formatted(server);
  }

  String url(String server, String user, String password) {
    String login =
        this == THIN
            ? ";user=%s;password=%s"
            : ";authentication=BASIC;avatica_user=%s;avatica_password=%s";
    return url(server) + login.formatted(user, password);
  }
}
