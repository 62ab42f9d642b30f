package io.slidesql.calcite.internal.live;

import java.util.concurrent.atomic.AtomicLong;

/** The heap that views and tables may take: so much each, and half of it between them. */
public final class Budget {
  private final long each;
  private final long all;
  private final AtomicLong used = new AtomicLong();

  public Budget(long each) {
    this(each, Math.max(each, Runtime.getRuntime().maxMemory() / 2));
  }

  Budget(long each, long all) {
    this.each = each;
    this.all = all;
  }

  public Account newAccount() {
    return new Account();
  }

  /** What one view or table takes. */
  public final class Account {
    private final AtomicLong own = new AtomicLong();

    private Account() {}

    public long limit() {
      return each;
    }

    public long bytes() {
      return own.get();
    }

    public void set(long bytes) {
      used.addAndGet(bytes - own.getAndSet(bytes));
    }

    /** Says which limit some more bytes would pass, or returns blank if they would pass none. */
    public String excess(long more) {
      if (bytes() + more > each) {
        return "the limit for its state is " + Rows.describeBytes(each);
      }
      return used.get() + more > all
          ? "all views and tables together may take " + Rows.describeBytes(all) + " of this heap"
          : "";
    }
  }
}
