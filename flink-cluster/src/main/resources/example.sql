LOAD MODULE slidesql;

SET 'execution.checkpointing.interval' = '500 ms';

-- A savepoint finds an operator by its place in a chain, which can change with the parallelism.
SET 'pipeline.operator-chaining.enabled' = 'false';

CREATE TABLE readings (
  ts TIMESTAMP(3), sensor STRING, x DOUBLE,
  WATERMARK FOR ts AS ts - INTERVAL '1' SECOND
) WITH (
  'connector' = 'kafka', 'format' = 'csv',
  'properties.bootstrap.servers' = '${broker}', 'topic' = '${topic}',
  'scan.startup.mode' = 'earliest-offset'
);

CREATE TABLE scores (ts TIMESTAMP(3), sensor STRING, x DOUBLE, z DOUBLE, distance DOUBLE) WITH (
  'connector' = 'filesystem', 'format' = 'csv', 'path' = '${output}/scores',
  'sink.rolling-policy.rollover-interval' = '500 ms', 'sink.rolling-policy.check-interval' = '100 ms'
);

CREATE TABLE spread (ts TIMESTAMP(3), n BIGINT, variance DECIMAL(12, 5)) WITH (
  'connector' = 'filesystem', 'format' = 'csv', 'path' = '${output}/spread',
  'sink.rolling-policy.rollover-interval' = '500 ms', 'sink.rolling-policy.check-interval' = '100 ms'
);

-- Each task that reads Kafka is a site, and sends one summary a minute.
CREATE VIEW summaries AS
SELECT window_start, window_end, window_time, WINDOW_VAR_SKETCH(x) AS summary
FROM TUMBLE(TABLE readings, DESCRIPTOR(ts), INTERVAL '1' MINUTE)
GROUP BY window_start, window_end, window_time;

EXECUTE STATEMENT SET BEGIN
  -- How odd each reading is, among the last 5,000 of its sensor.
  INSERT INTO scores
  SELECT ts, sensor, x,
    (x - WINDOW_AVG(x, 5000) OVER w) / NULLIF(WINDOW_STDDEV(x, 5000) OVER w, 0),
    CLUSTER_DISTANCE(WINDOW_KMEDIAN(x, 2, 5000) OVER w, x)
  FROM readings
  WINDOW w AS (PARTITION BY sensor ORDER BY ts ROWS UNBOUNDED PRECEDING);
  -- The last hour of all sites together.
  INSERT INTO spread
  SELECT window_end, CAST(JSON_VALUE(stats, '$.count') AS BIGINT),
    CAST(JSON_VALUE(stats, '$.variance') AS DECIMAL(12, 5))
  FROM (
    SELECT window_end,
      SKETCH_RESULT(SITES_MERGE(summary, INTERVAL '1' HOUR, window_start, window_end)
        OVER (ORDER BY window_time RANGE UNBOUNDED PRECEDING)) AS stats
    FROM summaries);
END;
