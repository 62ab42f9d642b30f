-- Two tight groups, after a far one that has left the last 200 rows and the last 199 seconds.
CREATE VIEW digits AS SELECT * FROM (VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)) AS t (d);
CREATE VIEW r AS
SELECT i, TIMESTAMPADD(SECOND, i, TIMESTAMP '2026-01-01 00:00:00') AS ts,
  CASE WHEN i < 100 THEN 5000 ELSE 100 * MOD(i, 2) END AS x
FROM (SELECT a.d + 10 * b.d + 100 * c.d AS i FROM digits a, digits b, digits c) AS numbers WHERE i < 400;

-- Every method, over rows and over time: only the two groups have centres.
SELECT CLUSTER_DISTANCE(a, 5000), CLUSTER_DISTANCE(b, 5000), CLUSTER_DISTANCE(c, 5000),
  CLUSTER_DISTANCE(d, 5000), CLUSTER_DISTANCE(e, 5000), CLUSTER_DISTANCE(f, 5000),
  CLUSTER_DISTANCE(g, 5000), CLUSTER_DISTANCE(h, 5000), CLUSTER_DISTANCE(j, 5000) FROM (
  SELECT i, WINDOW_KMEDIAN(x, 2, 200) OVER w AS a,
    WINDOW_KMEDIAN(x, 2, 200, 'method=babcock, tau=0.3') OVER w AS b,
    WINDOW_KMEDIAN(x, 2, 200, 'method=babcock-2k') OVER w AS c,
    WINDOW_KMEDIAN(x, 2, 200, 'method=braverman') OVER w AS d,
    WINDOW_KMEDIAN(x, 2, 200, 'method=borassi, delta=0.5') OVER w AS e,
    WINDOW_KMEANS(x, 2, 200, 'method=borassi') OVER w AS f,
    WINDOW_KMEDIAN(x, 2, 200, 'method=gayen, block=50') OVER w AS g,
    WINDOW_KCENTER(x, 2, 200, 'method=gayen') OVER w AS h,
    WINDOW_KCENTER(x, 2, 200) OVER w AS j
  FROM r WINDOW w AS (ORDER BY i ROWS UNBOUNDED PRECEDING)) AS fitted WHERE i = 399;
> 4900 | 4900 | 4900 | 4900 | 4900 | 4900 | 4900 | 4900 | 4900
SELECT CLUSTER_DISTANCE(a, 5000), CLUSTER_DISTANCE(b, 5000), CLUSTER_DISTANCE(c, 5000),
  CLUSTER_DISTANCE(d, 5000), CLUSTER_DISTANCE(e, 5000), CLUSTER_DISTANCE(f, 5000),
  CLUSTER_DISTANCE(g, 5000), CLUSTER_DISTANCE(h, 5000), CLUSTER_DISTANCE(j, 5000) FROM (
  SELECT i, WINDOW_KMEDIAN(x, 2, INTERVAL '3:19' MINUTE TO SECOND, ts) OVER w AS a,
    WINDOW_KMEDIAN(x, 2, INTERVAL '3:19' MINUTE TO SECOND, ts, 'method=babcock') OVER w AS b,
    WINDOW_KMEDIAN(x, 2, INTERVAL '3:19' MINUTE TO SECOND, ts, 'method=babcock-2k') OVER w AS c,
    WINDOW_KMEDIAN(x, 2, INTERVAL '3:19' MINUTE TO SECOND, ts, 'method=braverman') OVER w AS d,
    WINDOW_KMEDIAN(x, 2, INTERVAL '3:19' MINUTE TO SECOND, ts, 'method=borassi') OVER w AS e,
    WINDOW_KMEANS(x, 2, INTERVAL '3:19' MINUTE TO SECOND, ts, 'method=borassi') OVER w AS f,
    WINDOW_KMEDIAN(x, 2, INTERVAL '3:19' MINUTE TO SECOND, ts, 'method=gayen') OVER w AS g,
    WINDOW_KCENTER(x, 2, INTERVAL '3:19' MINUTE TO SECOND, ts, 'method=gayen') OVER w AS h,
    WINDOW_KCENTER(x, 2, INTERVAL '3:19' MINUTE TO SECOND, ts) OVER w AS j
  FROM r WINDOW w AS (ORDER BY i ROWS UNBOUNDED PRECEDING)) AS fitted WHERE i = 399;
> 4900 | 4900 | 4900 | 4900 | 4900 | 4900 | 4900 | 4900 | 4900

-- A method refuses an objective that its paper does not cover.
SELECT WINDOW_KMEANS(x, 2, 200, 'method=braverman') FROM r;
! WINDOW_KMEANS: method must be
