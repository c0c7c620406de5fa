/** "DMRC": marks an SQLite file as a Demarc project. */
export const APPLICATION_ID = 0x444d5243;

/**
 * Entry n takes a file from format n to n + 1. A released entry never changes: append another.
 * What is large has a table of its own, so that listing runs does not read it.
 */
export const migrations: readonly string[] = [
  `
  CREATE TABLE contents (
    hash  TEXT PRIMARY KEY, -- SHA-256 of the bytes
    bytes BLOB NOT NULL
  ) STRICT;

  CREATE TABLE datasets (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    hash     TEXT NOT NULL UNIQUE, -- SHA-256 of its files' names and hashes, in order
    name     TEXT NOT NULL,
    added_at TEXT NOT NULL -- ISO 8601
  ) STRICT;

  CREATE TABLE dataset_files (
    dataset_id INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
    position   INTEGER NOT NULL, -- 0 is the main file
    name       TEXT NOT NULL,
    hash       TEXT NOT NULL REFERENCES contents,
    PRIMARY KEY (dataset_id, position)
  ) STRICT;

  CREATE TABLE runs (
    id               INTEGER PRIMARY KEY AUTOINCREMENT, -- never reused
    name             TEXT, -- the user's own, if any
    analysis         TEXT NOT NULL,
    dataset_id       INTEGER REFERENCES datasets,
    reading          TEXT NOT NULL, -- JSON: the reading options that were given
    reading_in_force TEXT NOT NULL, -- JSON: those, and the ones detected
    settings         TEXT NOT NULL, -- JSON: the analysis's options, defaults included
    input_warnings   TEXT NOT NULL, -- JSON: warnings about the file and the options
    seed             INTEGER NOT NULL,
    version          TEXT NOT NULL, -- of the Demarc that computed it
    status           TEXT NOT NULL, -- 'running' is true only while the run's lock is held
    started_at       TEXT NOT NULL, -- ISO 8601
    seconds          REAL NOT NULL DEFAULT 0, -- summed over all sittings
    headline         TEXT,
    error            TEXT
  ) STRICT;
  CREATE INDEX runs_by_dataset ON runs (dataset_id);

  CREATE TABLE results (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    result TEXT NOT NULL -- JSON
  ) STRICT;

  CREATE TABLE pieces (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    key    TEXT NOT NULL,
    piece  BLOB NOT NULL, -- CBOR
    PRIMARY KEY (run_id, key)
  ) STRICT;

  CREATE TABLE figure_edits (
    run_id    INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    figure_id TEXT NOT NULL,
    edits     TEXT NOT NULL, -- JSON
    PRIMARY KEY (run_id, figure_id)
  ) STRICT;
  `,
  `
  ALTER TABLE runs ADD COLUMN build TEXT; -- identifies the code that computed its pieces
  ALTER TABLE runs ADD COLUMN earlier_settings TEXT NOT NULL DEFAULT '[]'; -- JSON: of the runs it continues
  CREATE INDEX dataset_files_by_content ON dataset_files (hash);

  -- These runs took longitude and latitude as they were, and must not find them projected now.
  UPDATE runs SET
    reading = json_insert(reading, '$.coordinates', 'planar'),
    reading_in_force = json_insert(reading_in_force, '$.coordinates', 'planar')
  WHERE analysis = 'strauss' AND reading_in_force ->> 'coordinates' IS NULL;
  `,
  `
  CREATE TABLE cluster_folders (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    folder TEXT NOT NULL -- absolute
  ) STRICT;
  `,
];
