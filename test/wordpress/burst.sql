-- A site with Burst 3.2, in which hits still carry their browser, system and device.
CREATE TABLE wp_burst_statistics (
  ID int NOT NULL AUTO_INCREMENT PRIMARY KEY,
  page_url varchar(191) NOT NULL,
  page_id int NOT NULL,
  page_type varchar(191) NOT NULL,
  time int NOT NULL,
  uid varchar(64) NOT NULL,
  time_on_page int,
  parameters text NOT NULL,
  session_id int,
  browser_id int NOT NULL DEFAULT 0,
  browser_version_id int NOT NULL DEFAULT 0,
  platform_id int NOT NULL DEFAULT 0,
  device_id int NOT NULL DEFAULT 0,
  first_time_visit tinyint DEFAULT 1,
  bounce tinyint DEFAULT 1,
  fragment varchar(255) NOT NULL DEFAULT '',
  KEY time_page_url_index (time, page_url)
);
CREATE TABLE wp_burst_sessions (
  ID int NOT NULL AUTO_INCREMENT PRIMARY KEY,
  first_visited_url varchar(255) NOT NULL DEFAULT '',
  host varchar(255) NOT NULL DEFAULT '',
  referrer varchar(255),
  city_code int DEFAULT 0
);
CREATE TABLE wp_burst_browsers (ID int PRIMARY KEY, name varchar(255) NOT NULL);
CREATE TABLE wp_burst_browser_versions LIKE wp_burst_browsers;
CREATE TABLE wp_burst_platforms LIKE wp_burst_browsers;
CREATE TABLE wp_burst_devices LIKE wp_burst_browsers;
CREATE TABLE wp_burst_locations (
  city_code int PRIMARY KEY, city varchar(255), state varchar(255), country_code char(2)
);
CREATE TABLE wp_burst_goals (
  ID int PRIMARY KEY,
  title varchar(255) NOT NULL,
  type varchar(30) NOT NULL,
  status varchar(30) NOT NULL,
  url varchar(255) NOT NULL,
  conversion_metric varchar(255) NOT NULL,
  selector varchar(255) NOT NULL,
  hook varchar(255) NOT NULL,
  date_created int NOT NULL DEFAULT 1738368000,
  date_start int NOT NULL DEFAULT 1738454400,
  date_end int NOT NULL DEFAULT 0
);
CREATE TABLE wp_burst_goal_statistics (
  ID int NOT NULL AUTO_INCREMENT PRIMARY KEY, statistic_id int NOT NULL, goal_id int NOT NULL
);
CREATE TABLE wp_posts (ID int PRIMARY KEY, post_content longtext, cover blob);

INSERT INTO wp_posts VALUES (
  1, CONCAT(REPEAT('it''s \\', 50000), ';\nINSERT INTO wp_burst_statistics VALUES (9);'), 0x00275c22ff
);
INSERT INTO wp_burst_browsers VALUES (3, 'Firefox'), (4, 'SamsungBrowser'), (7, 'Firefox');
INSERT INTO wp_burst_browser_versions VALUES (1, '135.0'), (2, '27.1');
INSERT INTO wp_burst_platforms VALUES (1, 'Android'), (2, 'Macintosh');
INSERT INTO wp_burst_devices VALUES (1, 'mobile'), (2, 'desktop');
INSERT INTO wp_burst_locations VALUES (-5, '', '', 'NL'), (2867714, 'München', 'Bayern', 'DE');
INSERT INTO wp_burst_sessions (ID, referrer, city_code)
VALUES (1, 'google.com', 2867714), (2, NULL, -5), (3, 'https://www.example.org/a/', 2867714);

-- From 2025-03-01 10:00 UTC. Every row wrongly claims to be a bounce and a first visit.
INSERT INTO wp_burst_statistics (
  page_url, page_id, page_type, time, uid, time_on_page, parameters, session_id,
  browser_id, browser_version_id, platform_id, device_id
) VALUES
  ('/', 2, 'front-page', 1740823200, 'ann', 8000, '?utm_campaign=it''s),(on;', 1, 3, 1, 2, 2),
  ('/caf%C3%A9.html/', 0, '', 1740823260, 'ann', 4000, '', 1, 3, 1, 2, 2),
  ('/', 2, 'front-page', 1740826800, 'f-bob', NULL, '', 2, 4, 2, 1, 1),
  ('/thanks/', 9, 'page', 1740909600, 'ann', 6000, '', 3, 7, 1, 2, 2),
  ('/', 2, 'front-page', 1740913200, 'cat', 2000, '', NULL, 0, 0, 0, 0);

INSERT INTO wp_burst_goals (ID, title, type, status, url, conversion_metric, selector, hook) VALUES
  (1, 'Buy 🛒', 'clicks', 'active', '*', 'sessions', 'a[href="/buy"]', 'stale_hook'),
  (2, 'Thanks', 'visits', 'active', '/thanks/', 'visitors', '', ''),
  (10, 'Broken', 'views', 'active', '*', 'pageviews', 'a[', '');
-- The last two are left over from a deleted hit and a deleted goal.
INSERT INTO wp_burst_goal_statistics (statistic_id, goal_id)
VALUES (1, 1), (4, 1), (4, 2), (3, 10), (99, 1), (1, 99);
