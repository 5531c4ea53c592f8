-- closed_ms and acknowledged_ms are 0 until that happens.
CREATE TABLE IF NOT EXISTS alert (
  alert_id BIGINT PRIMARY KEY,
  bed VARCHAR NOT NULL,
  user_id VARCHAR NOT NULL,
  rule_name VARCHAR NOT NULL,
  rule_key VARCHAR NOT NULL,
  message VARCHAR NOT NULL,
  opened_ms BIGINT NOT NULL,
  acknowledged_ms BIGINT NOT NULL,
  closed_ms BIGINT NOT NULL
);
CREATE INDEX IF NOT EXISTS alert_by_time ON alert (opened_ms);
CREATE INDEX IF NOT EXISTS alert_by_closing ON alert (closed_ms);

-- What a bed's alert rules remember, so that their timers run on across a restart.
CREATE TABLE IF NOT EXISTS bed_memory (
  bed VARCHAR PRIMARY KEY,
  memory VARCHAR NOT NULL
);

-- Webhook messages that have not been delivered. target is the SHA-256 of the URL.
CREATE TABLE IF NOT EXISTS outbox (
  message_id VARCHAR NOT NULL,
  target VARCHAR NOT NULL,
  bed VARCHAR NOT NULL,
  user_id VARCHAR NOT NULL,
  made_ms BIGINT NOT NULL,
  body VARCHAR NOT NULL,
  PRIMARY KEY (message_id, target)
);
