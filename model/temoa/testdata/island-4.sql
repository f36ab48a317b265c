-- The same island in the tables of Temoa 4.
CREATE TABLE metadata (element text, value integer);
INSERT INTO metadata VALUES ('DB_MAJOR', 4), ('DB_MINOR', 0);
CREATE TABLE metadata_real (element text, value real);
INSERT INTO metadata_real VALUES ('global_discount_rate', 0.04), ('default_loan_rate', 0.05);
CREATE TABLE region (region text);
INSERT INTO region VALUES ('Main');
CREATE TABLE time_period (sequence integer, period integer, flag text);
INSERT INTO time_period VALUES (1, 2010, 'e'), (2, 2020, 'f'), (3, 2030, 'f'), (4, 2040, 'f');
CREATE TABLE time_season (sequence integer, season text, segment_fraction real);
INSERT INTO time_season VALUES (2, 'été', 0.75), (1, 'winter', 0.25);
CREATE TABLE time_of_day (sequence integer, tod text, hours real);
INSERT INTO time_of_day VALUES (1, 'night', 12), (2, 'day', 12);
CREATE TABLE technology (tech text, flag text, sector text, reserve integer, description text);
INSERT INTO technology VALUES ('well', 'r', 'supply', 0, 'sells gas; it''s cheap'), ('turbine', 'pb', 'electric', 1, ''), ('éolienne', 'p', 'electric', 0, '');
CREATE TABLE commodity (name text, flag text);
INSERT INTO commodity VALUES ('nature', 's'), ('gas', 'p'), ('light', 'd'), ('co2', 'e');
CREATE TABLE demand (region text, period integer, commodity text, demand real, units text);
INSERT INTO demand VALUES ('Main', 2020, 'light', 10, 'PJ'), ('Main', 2030, 'light', 12.5, 'PJ');
CREATE TABLE efficiency (region text, input_comm text, tech text, vintage integer, output_comm text, efficiency real);
INSERT INTO efficiency VALUES
  ('Main', 'nature', 'well', 2020, 'gas', 1), ('Main', 'gas', 'turbine', 2020, 'light', 0.5), ('Main', 'nature', 'éolienne', 2020, 'light', 1);
CREATE TABLE cost_invest (region text, tech text, vintage integer, cost real, units text);
INSERT INTO cost_invest VALUES ('Main', 'turbine', 2020, 20, 'M$/GW'), ('Main', 'éolienne', 2020, 120, 'M$/GW');
CREATE TABLE limit_capacity (region text, period integer, tech_or_group text, operator text, capacity real, units text);
INSERT INTO limit_capacity VALUES ('Main', 2020, 'turbine', 'le', 8, 'GW');
