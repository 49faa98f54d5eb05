CREATE TABLE users (
  id TEXT PRIMARY KEY,
  email TEXT NOT NULL UNIQUE COLLATE NOCASE,
  firstname TEXT NOT NULL,
  lastname TEXT NOT NULL,
  company TEXT NOT NULL,
  staff INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE tokens (
  token TEXT PRIMARY KEY,
  user_id TEXT NOT NULL REFERENCES users,
  expires_at INTEGER
);
CREATE TABLE teams (
  id TEXT PRIMARY KEY,
  slug TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  owner TEXT NOT NULL,
  status TEXT NOT NULL DEFAULT 'Active',
  status_reason TEXT,
  used_space INTEGER NOT NULL DEFAULT 0,
  -- The other writable fields, as one JSON object in the API's own words.
  details TEXT NOT NULL
);
CREATE TABLE members (
  team_id TEXT NOT NULL REFERENCES teams ON DELETE CASCADE,
  user_id TEXT NOT NULL,
  role TEXT NOT NULL,
  status TEXT NOT NULL DEFAULT 'Active',
  PRIMARY KEY (team_id, user_id)
);
CREATE INDEX members_by_user ON members (user_id);
CREATE TABLE projects (
  id TEXT PRIMARY KEY,
  team_id TEXT NOT NULL REFERENCES teams ON DELETE CASCADE,
  name TEXT NOT NULL,
  description TEXT,
  created TEXT,
  changed TEXT,
  models INTEGER NOT NULL,
  size INTEGER NOT NULL
);
CREATE INDEX projects_by_team ON projects (team_id);
CREATE TABLE settings (
  id TEXT PRIMARY KEY,
  team_id TEXT NOT NULL REFERENCES teams ON DELETE CASCADE,
  name TEXT NOT NULL,
  value TEXT NOT NULL,
  expires TEXT
);
CREATE INDEX settings_by_team ON settings (team_id);
