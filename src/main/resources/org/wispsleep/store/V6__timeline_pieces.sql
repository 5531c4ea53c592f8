-- The timelines of nights and recordings, cut into pieces that join in the order of place. With
-- several sensors they run to megabytes. H2 loads a whole row to read any column of it, and can
-- fail to read a page of over 1 MiB while it writes it. A night or recording with no pieces has
-- its timeline in its own row; otherwise that column is empty.
CREATE TABLE IF NOT EXISTS night_piece (
  user_id VARCHAR NOT NULL,
  epoch_day BIGINT NOT NULL,
  place BIGINT NOT NULL,
  piece VARCHAR NOT NULL,
  PRIMARY KEY (user_id, epoch_day, place)
);

CREATE TABLE IF NOT EXISTS recording_piece (
  user_id VARCHAR NOT NULL,
  recording_id BIGINT NOT NULL,
  place BIGINT NOT NULL,
  piece VARCHAR NOT NULL,
  PRIMARY KEY (recording_id, place)
);
