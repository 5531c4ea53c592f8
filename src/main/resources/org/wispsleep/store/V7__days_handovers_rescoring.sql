-- The zone that a user's bed was in before its zone was changed. A tenancy has the present one.
CREATE TABLE IF NOT EXISTS past_zone (
  user_id VARCHAR NOT NULL,
  start_ms BIGINT NOT NULL,
  end_ms BIGINT NOT NULL,
  zone VARCHAR NOT NULL,
  PRIMARY KEY (user_id, start_ms)
);

-- When a user's day begins, in minutes after midnight. Without a row it is noon.
CREATE TABLE IF NOT EXISTS day_start (
  user_id VARCHAR PRIMARY KEY,
  minutes BIGINT NOT NULL
);

-- Nights that are left out of every answer. stay_ms is a moment of the main stay, by which the
-- row follows the night to another date.
CREATE TABLE IF NOT EXISTS removed_night (
  user_id VARCHAR NOT NULL,
  stay_ms BIGINT NOT NULL,
  epoch_day BIGINT NOT NULL,
  start_ms BIGINT NOT NULL,
  end_ms BIGINT NOT NULL,
  PRIMARY KEY (user_id, stay_ms)
);

-- How far back a user's nights have been scored again by a version of the analysis.
CREATE TABLE IF NOT EXISTS rescoring (
  user_id VARCHAR PRIMARY KEY,
  analysis_version BIGINT NOT NULL,
  before_ms BIGINT NOT NULL
);

-- A time in which a bed changed hands, nobody knows when. Each of the two users has a row.
CREATE TABLE IF NOT EXISTS unknown_handover (
  bed VARCHAR NOT NULL,
  user_id VARCHAR NOT NULL,
  start_ms BIGINT NOT NULL,
  end_ms BIGINT NOT NULL,
  PRIMARY KEY (bed, user_id, start_ms)
);

-- Repairs that need the host's clock or the reads, and so wait for the service's next start.
CREATE TABLE IF NOT EXISTS pending_repair (
  name VARCHAR PRIMARY KEY
);
INSERT INTO pending_repair
  SELECT DISTINCT 'handovers' FROM tenancy
  WHERE start_ms > 0 AND NOT EXISTS (SELECT 1 FROM pending_repair);
