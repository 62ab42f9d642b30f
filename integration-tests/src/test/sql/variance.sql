-- The whole family on one window.
CREATE VIEW small AS SELECT * FROM (VALUES (1, 100), (2, 1), (3, 2), (4, 4)) AS t (i, x);
SELECT WINDOW_VAR(x, 3), WINDOW_VAR_SAMP(x, 3), WINDOW_VAR_POP(x, 3), WINDOW_STDDEV(x, 3),
  WINDOW_STDDEV_SAMP(x, 3), WINDOW_STDDEV_POP(x, 3), WINDOW_AVG(x, 3), WINDOW_COUNT(x, 3) FROM small;
> 2.333333333333333 | 2.333333333333333 | 1.555555555555556 | 1.527525231651947 | 1.527525231651947 | 1.247219128924647 | 2.333333333333333 | 3

-- Every method is exact on a small window.
SELECT WINDOW_VAR(x, 2, 'method=exact'), WINDOW_VAR(x, 2, i, 'method=babcock'),
  WINDOW_VAR(x, 2, 'epsilon=0'), WINDOW_VAR(x, 2, ' Epsilon = 0.5 , method=AUTO') FROM small;
> 2 | 2 | 2 | 2

-- Without a window, every row counts.
SELECT WINDOW_AVG(x), WINDOW_COUNT(x) FROM small;
> 26.75 | 4

-- Every numeric type is taken.
SELECT WINDOW_VAR(CAST(x AS TINYINT), 2), WINDOW_VAR(CAST(x AS BIGINT), 2),
  WINDOW_VAR(CAST(x AS FLOAT), 2), WINDOW_VAR(CAST(x AS DECIMAL(9, 2)), 2) FROM small;
> 2 | 2 | 2 | 2
# not on flink: it has no type REAL
SELECT WINDOW_VAR(CAST(x AS REAL), 2) FROM small;
> 2

-- No values give NULL, or 0 for a count.
SELECT WINDOW_VAR(x, 3), WINDOW_AVG(x, 3), WINDOW_COUNT(x, 3), WINDOW_STATS(x, 3) FROM small WHERE i > 9;
> NULL | NULL | 0 | NULL

-- A spike is forgotten on the row that it leaves.
SELECT WINDOW_VAR(x, 3) FROM (VALUES (9000000000000000), (10), (20), (30)) AS t (x);
> 100

-- A run of one value after others has no variance at all.
SELECT WINDOW_VAR(x, 3) FROM (VALUES (8.3), (0.1), (2.7), (2.7), (2.7)) AS t (x);
> 0

-- A large offset costs no digits.
SELECT WINDOW_VAR(5000000000000 + x, 3) FROM small;
> 2.333333333333333

-- NaN and infinity last exactly as long as they are in the window.
SELECT WINDOW_VAR(CAST(x AS DOUBLE), 2) OVER (ORDER BY i ROWS UNBOUNDED PRECEDING)
FROM (VALUES (1, '2'), (2, 'NaN'), (3, '4'), (4, '8'), (5, 'Infinity'), (6, '1'), (7, '2')) AS t (i, x)
ORDER BY i;
> NULL
> NaN
> NaN
> 8
> NaN
> NaN
> 0.5

-- NULLs take their places in the window.
SELECT WINDOW_VAR(x, 3) OVER w, WINDOW_COUNT(x, 3) OVER w
FROM (VALUES (1, 5), (2, CAST(NULL AS INTEGER)), (3, CAST(NULL AS INTEGER)), (4, CAST(NULL AS INTEGER)), (5, 1), (6, 7)) AS t (i, x)
WINDOW w AS (ORDER BY i ROWS UNBOUNDED PRECEDING) ORDER BY i;
> NULL | 1
> NULL | 1
> NULL | 1
> NULL | 0
> NULL | 1
> 18 | 2

-- Rows that fail FILTER are not fed, so a window among the arguments does not count them.
SELECT WINDOW_VAR(x) FILTER (WHERE x < 3), WINDOW_AVG(x, 2) FILTER (WHERE i <> 3) FROM small;
> 0.5 | 2.5
# not on flink: it has no FILTER under OVER
SELECT WINDOW_AVG(x, 2) FILTER (WHERE i <> 3) OVER (ORDER BY i ROWS UNBOUNDED PRECEDING),
  WINDOW_AVG(x) FILTER (WHERE i <> 3) OVER (ORDER BY i ROWS 1 PRECEDING) FROM small ORDER BY i;
> 100 | 100
> 50.5 | 50.5
> 50.5 | 1
> 2.5 | 4

-- A frame may end before the current row.
SELECT WINDOW_AVG(x) OVER (ORDER BY i ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING) FROM small ORDER BY i;
> NULL
> 100
> 50.5
> 1.5

-- An interval includes its boundary, and each key has its own window.
CREATE VIEW timed AS SELECT * FROM (VALUES
  (TIMESTAMP '2026-01-01 00:00:00', 'a', 1), (TIMESTAMP '2026-01-01 00:00:30', 'b', 10),
  (TIMESTAMP '2026-01-01 00:01:00', 'a', 3), (TIMESTAMP '2026-01-01 00:01:00', 'b', 20),
  (TIMESTAMP '2026-01-01 00:02:00.001', 'a', 9)) AS t (ts, k, x);
SELECT k, WINDOW_AVG(x, INTERVAL '1' MINUTE, ts) FROM timed GROUP BY k ORDER BY k;
> a | 9
> b | 15
SELECT WINDOW_AVG(x, INTERVAL '1' MINUTE, ts) OVER (PARTITION BY k ORDER BY ts ROWS UNBOUNDED PRECEDING)
FROM timed ORDER BY ts, k;
> 1
> 10
> 2
> 15
> 9
# not on flink: in batch mode it cannot compile a RANGE frame over timestamps
SELECT WINDOW_COUNT(x) OVER (ORDER BY ts RANGE INTERVAL '30' SECOND PRECEDING) FROM timed ORDER BY ts, k;
> 1
> 2
> 3
> 3
> 1

-- The rows 0 to 109,999, for windows that are too large to be kept whole.
CREATE VIEW digits AS SELECT * FROM (VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)) AS t (d);
CREATE VIEW numbers AS SELECT a.d + 10 * b.d + 100 * c.d + 1000 * e.d + 10000 * f.d AS i
FROM digits a, digits b, digits c, digits e, (SELECT d FROM digits UNION ALL SELECT 10) AS f;

-- A spike leaves a window of 100,000 rows; a constant run fills one.
SELECT i, spiked, settled FROM (
  SELECT i,
    WINDOW_VAR(CASE WHEN i = 5000 THEN 9000000000000000 ELSE MOD(i, 2) END, 100000) OVER w AS spiked,
    SIGN(WINDOW_VAR(CASE WHEN i <= 5000 THEN i ELSE 2.7 END, 100000) OVER w) AS settled
  FROM numbers WINDOW w AS (ORDER BY i ROWS UNBOUNDED PRECEDING)) AS t
WHERE i IN (104999, 105000) ORDER BY i;
> 104999 | ~8.1e26 | 1
> 105000 | ~0.25 | 0

-- DISTINCT merges equal sketches once.
SELECT SUBSTRING(SKETCH_RESULT(SKETCH_MERGE(DISTINCT s)) FROM 1 FOR 11)
FROM (SELECT WINDOW_VAR_SKETCH(MOD(i, 2)) AS s FROM small GROUP BY i) AS sketches;
> {"count":2,
