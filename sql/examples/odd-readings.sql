-- Scores each reading against its sensor's last four hours, in two ways.
--
-- readings.csv is made up. The boiler holds steady but for two spikes, which a z-score finds.
-- The pump is either idle or running, and twice sticks half-way. That is right by its mean, so a
-- z-score sees nothing; but it is far from both clusters.

CREATE VIEW history AS
SELECT STREAM ts, sensor, x,
  WINDOW_COUNT(x) OVER past AS seen,
  WINDOW_AVG(x) OVER past AS mean,
  WINDOW_STDDEV(x) OVER past AS deviation,
  WINDOW_KMEDIAN(x, 2) OVER past AS model
FROM readings
WINDOW past AS (PARTITION BY sensor ORDER BY ts
  RANGE BETWEEN INTERVAL '4' HOUR PRECEDING AND INTERVAL '1' SECOND PRECEDING);

CREATE VIEW scored AS
SELECT STREAM ts, sensor, x,
  (x - mean) / deviation AS z_score,
  -- In multiples of the usual distance from a centre.
  CLUSTER_DISTANCE(model, x) / (CLUSTER_COST(model) / seen) AS cluster_score
FROM history
WHERE seen >= 60;

SELECT STREAM ts, sensor, x, ROUND(z_score, 1) AS z_score, ROUND(cluster_score, 1) AS cluster_score
FROM scored
WHERE ABS(z_score) > 5 OR cluster_score > 10;
