-- The same island in the tables of schema 3.1.
CREATE TABLE MetaData (element text, value integer);
INSERT INTO MetaData VALUES ('DB_MAJOR', 3), ('DB_MINOR', 0);
CREATE TABLE MetaDataReal (element text, value real);
INSERT INTO MetaDataReal VALUES ('global_discount_rate', 0.04), ('default_loan_rate', 0.05);
CREATE TABLE Region (region text);
INSERT INTO Region VALUES ('Main');
CREATE TABLE TimePeriod (sequence integer, period integer, flag text);
INSERT INTO TimePeriod VALUES (1, 2010, 'e'), (2, 2020, 'f'), (3, 2030, 'f'), (4, 2040, 'f');
CREATE TABLE TimeSeason (sequence integer, season text);
INSERT INTO TimeSeason VALUES (2, 'été'), (1, 'winter');
CREATE TABLE TimeOfDay (sequence integer, tod text);
INSERT INTO TimeOfDay VALUES (1, 'night'), (2, 'day');
CREATE TABLE TimeSegmentFraction (period integer, season text, tod text, segfrac real);
INSERT INTO TimeSegmentFraction VALUES
  (2020, 'winter', 'night', 0.125), (2020, 'winter', 'day', 0.125), (2020, 'été', 'night', 0.375), (2020, 'été', 'day', 0.375),
  (2030, 'winter', 'night', 0.125), (2030, 'winter', 'day', 0.125), (2030, 'été', 'night', 0.375), (2030, 'été', 'day', 0.375);
CREATE TABLE Technology (tech text, flag text, sector text, reserve integer, description text);
INSERT INTO Technology VALUES ('well', 'r', 'supply', 0, 'sells gas; it''s cheap'), ('turbine', 'pb', 'electric', 1, ''), ('éolienne', 'p', 'electric', 0, '');
CREATE TABLE Commodity (name text, flag text);
INSERT INTO Commodity VALUES ('nature', 's'), ('gas', 'p'), ('light', 'd'), ('co2', 'e');
CREATE TABLE Demand (region text, period integer, commodity text, demand real, units text);
INSERT INTO Demand VALUES ('Main', 2020, 'light', 10, 'PJ'), ('Main', 2030, 'light', 12.5, 'PJ');
CREATE TABLE Efficiency (region text, input_comm text, tech text, vintage integer, output_comm text, efficiency real);
INSERT INTO Efficiency VALUES
  ('Main', 'nature', 'well', 2020, 'gas', 1), ('Main', 'gas', 'turbine', 2020, 'light', 0.5), ('Main', 'nature', 'éolienne', 2020, 'light', 1);
CREATE TABLE CostInvest (region text, tech text, vintage integer, cost real, units text);
INSERT INTO CostInvest VALUES ('Main', 'turbine', 2020, 20, 'M$/GW'), ('Main', 'éolienne', 2020, 120, 'M$/GW');
CREATE TABLE LimitCapacity (region text, period integer, tech_or_group text, operator text, capacity real, units text);
INSERT INTO LimitCapacity VALUES ('Main', 2020, 'turbine', 'le', 8, 'GW');
