CREATE VIEW points AS SELECT * FROM (VALUES
  (1, 1000, 1000), (2, 0, 0), (3, 0, 2), (4, 10, 0), (5, 10, 2), (6, CAST(NULL AS INTEGER), 1)) AS t (i, x, y);

-- Fewer distinct points than k are their own centres, at no cost.
SELECT CLUSTER_COST(m), CLUSTER_DISTANCE(m, 6), CLUSTER_DISTANCE(m, 11), CLUSTER_OF(m, 4), CLUSTER_OF(m, 8)
FROM (SELECT WINDOW_KMEDIAN(x, 3) AS m FROM (VALUES (4), (4), (4), (8)) AS t (x)) AS fitted;
> 0 | 2 | 3 | 1 | 2

-- The same model, as text, on every engine.
SELECT WINDOW_KMEANS(x, 3, 'method=exact') FROM (VALUES (4), (4), (4), (8)) AS t (x);
> {"objective":"kmeans","metric":"euclidean","method":"exact","count":4,"cost":0.0,"stored":4,"centers":[{"id":1,"center":[4.0],"weight":3,"cost":0.0},{"id":2,"center":[8.0],"weight":1,"cost":0.0}]}

-- The far point has left, and the point with a NULL is left out.
SELECT CLUSTER_COST(WINDOW_KMEANS(ARRAY[x, y], 2, 5)), CLUSTER_COST(WINDOW_KMEDIAN(ARRAY[x, y], 2, 5)),
  CLUSTER_COST(WINDOW_KMEANS(ARRAY[x, y], 2, 5, i, 'method=exact, seed=7')),
  CLUSTER_DISTANCE(WINDOW_KMEANS(ARRAY[x, y], 2, 5), ARRAY[3, 5]) FROM points;
> 4 | ~4 | 4 | 5

-- Each metric, measured from a single centre.
SELECT CLUSTER_DISTANCE(WINDOW_KMEDIAN(ARRAY[x, y], 1), ARRAY[13, 4]),
  CLUSTER_DISTANCE(WINDOW_KMEDIAN(ARRAY[x, y], 1, 'metric=manhattan'), ARRAY[13, 4]),
  CLUSTER_DISTANCE(WINDOW_KMEDIAN(ARRAY[x, y], 1, 'metric=angular'), ARRAY[0, 3]),
  CLUSTER_DISTANCE(WINDOW_KMEDIAN(ARRAY[x, y], 1, 'metric=haversine'), ARRAY[11, 0])
FROM points WHERE i = 4;
> 5 | 7 | ~1.5708 | ~111.2

-- Each row is scored against the rows before it.
SELECT CLUSTER_DISTANCE(WINDOW_KMEDIAN(x, 2, 'refresh=1') OVER (ORDER BY i ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING), x)
FROM points ORDER BY i;
> NULL
> 1000
> 0
> 10
> 0
> NULL

-- A centre keeps its number when another cluster leaves.
SELECT CLUSTER_OF(WINDOW_KMEANS(x, 2, 3, 'refresh=1') OVER (ORDER BY i ROWS UNBOUNDED PRECEDING), x)
FROM (VALUES (1, 0), (2, 50), (3, 50), (4, 50)) AS t (i, x) ORDER BY i;
> 1
> 2
> 2
> 2

-- No points give no model.
SELECT WINDOW_KMEDIAN(x, 2, 1), CLUSTER_COST(WINDOW_KMEDIAN(x, 2, 1)) FROM points;
> NULL | NULL
