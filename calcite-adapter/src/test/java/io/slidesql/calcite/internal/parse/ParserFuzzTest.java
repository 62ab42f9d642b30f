package io.slidesql.calcite.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.calcite.internal.source.QueryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.calcite.runtime.CalciteContextException;
import org.junit.jupiter.api.Test;

class ParserFuzzTest {
  private static final List<String> SEEDS =
      List.of(
          "CREATE STREAM IF NOT EXISTS s ( timestamp TIMESTAMP , x DOUBLE ) WITH ( time = 'ts' , follow = true ) ;",
          "CREATE MATERIALIZED VIEW v AS SELECT key , COUNT ( count ) FROM s \n GROUP BY key",
          "DROP TABLE IF EXISTS \"t\"",
          "EXPLAIN PLAN FOR SELECT STREAM CAST ( date AS DATE ) , time + INTERVAL '1' DAY FROM s",
          "INSERT INTO s ( value ) VALUES ( ? , - 1 , NULL , ' , # )");

  @Test
  void anyTextIsParsedOrRefusedWithAPlace() {
    Random random = new Random(5);
    List<String> words = List.of(String.join(" ", SEEDS).split(" ", -1));
    int parsed = 0;
    for (int round = 0; round < 2000; round++) {
      List<String> text = new ArrayList<>(List.of(SEEDS.get(round % SEEDS.size()).split(" ", -1)));
      int at = random.nextInt(text.size());
      switch (random.nextInt(4)) {
        case 0 -> text.remove(at);
        case 1 -> text.subList(at, text.size()).clear();
        case 2 -> text.add(at, words.get(random.nextInt(words.size())));
        default -> text.set(at, words.get(random.nextInt(words.size())));
      }
      String sql = String.join(" ", text);
      try {
        StatementParser.parse(sql);
        parsed++;
      } catch (QueryException | CalciteContextException e) {
        assertThat(e).as(sql).hasMessageFindingMatch("line \\d+, column \\d+");
      }
    }
    assertThat(parsed).isBetween(1, 1999);
  }
}
