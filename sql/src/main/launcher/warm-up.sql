-- The launcher archives the classes that these statements load.
SELECT 1;
SELECT * FROM r WHERE x > 0 AND sensor <> 'b' ORDER BY x DESC LIMIT 3;
SELECT sensor, COUNT(*), AVG(x), MAX(ts), WINDOW_STATS(x, 10) FROM r GROUP BY sensor;
.mode csv
SELECT SUM(v) FROM (SELECT STREAM WINDOW_VAR(x) OVER (ORDER BY n ROWS 9 PRECEDING) AS v FROM r);
SELECT STREAM ts, ROUND((x - WINDOW_AVG(x) OVER w) / WINDOW_STDDEV(x) OVER w, 2) AS z,
  WINDOW_KMEDIAN(x, 2) OVER w AS model,
  CLUSTER_DISTANCE(WINDOW_KMEANS(ARRAY[x, n], 2) OVER w, ARRAY[x, n]) AS d
FROM r WINDOW w AS (PARTITION BY sensor ORDER BY ts RANGE INTERVAL '1' HOUR PRECEDING);
.mode jsonl
SELECT a.ts, CASE WHEN b.ok THEN CAST(b.x AS VARCHAR) END, WINDOW_VAR(a.x, 5) OVER (ORDER BY a.ts)
FROM r a JOIN r b ON a.n = b.n;
