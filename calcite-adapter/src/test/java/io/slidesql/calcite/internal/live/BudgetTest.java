package io.slidesql.calcite.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BudgetTest {
  @Test
  void limitsEachAccountAndTheirSum() {
    Budget budget = new Budget(100, 150);
    Budget.Account first = budget.newAccount();
    Budget.Account second = budget.newAccount();
    first.set(100);
    assertThat(first.excess(0)).isEmpty();
    assertThat(first.excess(1)).contains("its state is 100 bytes");
    assertThat(second.excess(50)).isEmpty();
    assertThat(second.excess(51)).contains("together may take 150 bytes");
    first.set(0);
    assertThat(second.excess(100)).isEmpty();
  }
}
