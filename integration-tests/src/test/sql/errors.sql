CREATE VIEW r AS SELECT * FROM (VALUES
  (1, TIMESTAMP '2026-01-01 00:00:09', 'a'), (2, TIMESTAMP '2026-01-01 00:00:05', 'b')) AS t (x, ts, k);

SELECT WINDOW_KMEDIAN(x, 0) FROM r;
! WINDOW_KMEDIAN: k must be
! but is 0
SELECT WINDOW_KMEANS(x, 1.5) FROM r;
! WINDOW_KMEANS: k must be a whole number, but is 1.5
SELECT WINDOW_KMEANS(x, x) FROM r;
! WINDOW_KMEANS: k must be a constant
SELECT WINDOW_KMEANS(x) FROM r;
! WINDOW_KMEANS: wrong number of arguments; call it as WINDOW_KMEANS(point, k [, last [, time]] [, options])

SELECT WINDOW_VAR(x, 0) FROM r;
! WINDOW_VAR: the window must hold at least 1 row, but is 0
SELECT WINDOW_VAR(x, CAST(NULL AS INTEGER)) FROM r;
! WINDOW_VAR: the window must not be NULL
SELECT WINDOW_VAR(x, INTERVAL '0' SECOND, ts) FROM r;
! WINDOW_VAR: the window's interval must be longer than 0
SELECT WINDOW_VAR(x, INTERVAL '1' MONTH, ts) FROM r;
! WINDOW_VAR: the window must be a row count or a day-time interval, but is an interval of months or years
SELECT WINDOW_VAR(x, INTERVAL '1' HOUR) FROM r;
! WINDOW_VAR: an interval must be followed by each row's time

SELECT WINDOW_STDDEV(x, 9, 'epsilon=1') FROM r;
! WINDOW_STDDEV: epsilon must be a number that is at least 0 and less than 1, but is '1'
SELECT WINDOW_STDDEV(x, 9, 'epsilon=-0.1') OVER (ORDER BY x ROWS UNBOUNDED PRECEDING) FROM r;
! WINDOW_STDDEV: epsilon must be a number that is at least 0 and less than 1, but is '-0.1'
SELECT WINDOW_VAR(x, 'eps=0.1') FROM r;
! WINDOW_VAR: unknown option 'eps'; valid options are
! epsilon
SELECT WINDOW_KMEDIAN(x, 1, 'metric=cosine') FROM r;
! WINDOW_KMEDIAN: metric must be
! haversine
! but is 'cosine'

SELECT WINDOW_VAR(k) FROM r;
! WINDOW_VAR: x must be a number, but is text
SELECT WINDOW_KMEDIAN(ARRAY[k], 1) FROM r;
! WINDOW_KMEDIAN: point must be a number or an array of numbers, but is an array that does not hold numbers
SELECT CLUSTER_OF(WINDOW_KMEDIAN(x, 1), 'a') FROM r;
! CLUSTER_OF: point must be a number or an array of numbers, but is text
SELECT CLUSTER_COST(k) FROM r;
! CLUSTER_COST:
! model

SELECT WINDOW_KMEDIAN(CASE WHEN x = 1 THEN ARRAY[1, 2] ELSE ARRAY[1, 2, 3] END, 1) FROM r;
! WINDOW_KMEDIAN: points must all have the same length, but one of length 3 follows one of length 2
SELECT CLUSTER_DISTANCE(WINDOW_KMEDIAN(x, 1), ARRAY[1, 2]) FROM r;
! CLUSTER_DISTANCE: the point has length 2, but the model's centres have length 1

SELECT WINDOW_VAR(x, INTERVAL '1' HOUR, ts) FROM r;
! WINDOW_VAR: time went backwards, from 2026-01-01 00:00:09 to 2026-01-01 00:00:05; feed the rows in time order
SELECT WINDOW_VAR(x, 5, -x) FROM r;
! WINDOW_VAR: time went backwards, from -1 to -2

SELECT WINDOW_DISTINCT(ROW(x, 2)) FROM r;
! WINDOW_DISTINCT: item must be a single value, but is a row
