package io.slidesql.benchmarks.variance;

/** The exact sliding variance as it is usually done well: a two-stack queue in a ring buffer. */
final class TwoStacks {
  private final int window;

  /** A value while its row is in the back stack; in the front, the mean of the row's suffix. */
  private final double[] means;

  private final double[] squares;
  private int head;
  private int tail;
  private int front;
  private int back;
  private double backMean;
  private double backSquares;

  TwoStacks(int window) {
    this.window = window;
    this.means = new double[window];
    this.squares = new double[window];
  }

  void add(double value) {
    if (front + back == window) {
      if (front == 0) {
        flip();
      }
      front--;
      head = head + 1 == window ? 0 : head + 1;
    }
    means[tail] = value;
    tail = tail + 1 == window ? 0 : tail + 1;
    double deviation = value - backMean;
    backMean += deviation * (1.0 / ++back);
    backSquares += deviation * (value - backMean);
  }

  double variance() {
    if (front == 0) {
      return backSquares / (back - 1);
    }
    double count = (double) front + back;
    double apart = means[head] - backMean;
    return (squares[head] + backSquares + apart * apart * ((double) front * back / count))
        / (count - 1);
  }

  /** Only a full ring is flipped, so the head is at its start. */
  private void flip() {
    double mean = 0;
    double sum = 0;
    for (int row = window - 1; row >= 0; row--) {
      double value = means[row];
      double deviation = value - mean;
      mean += deviation * (1.0 / (window - row));
      sum += deviation * (value - mean);
      means[row] = mean;
      squares[row] = sum;
    }
    front = window;
    back = 0;
    backMean = 0;
    backSquares = 0;
  }
}
