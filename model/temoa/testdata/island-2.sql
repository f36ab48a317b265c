-- The same island in the tables of Temoa 2.
CREATE TABLE regions (regions text, region_note text);
INSERT INTO regions VALUES ('Main', '');
CREATE TABLE time_periods (t_periods integer, flag text);
INSERT INTO time_periods VALUES (2010, 'e'), (2020, 'f'), (2030, 'f'), (2040, 'f');
CREATE TABLE time_season (t_season text);
INSERT INTO time_season VALUES ('winter'), ('été');
CREATE TABLE time_of_day (t_day text);
INSERT INTO time_of_day VALUES ('night'), ('day');
CREATE TABLE SegFrac (season_name text, time_of_day_name text, segfrac real);
INSERT INTO SegFrac VALUES ('winter', 'night', 0.125), ('winter', 'day', 0.125), ('été', 'night', 0.375), ('été', 'day', 0.375);
CREATE TABLE technologies (tech text, flag text, sector text, tech_desc text);
INSERT INTO technologies VALUES ('well', 'r', 'supply', 'sells gas; it''s cheap'), ('turbine', 'pb', 'electric', ''), ('éolienne', 'p', 'electric', '');
CREATE TABLE tech_reserve (tech text);
INSERT INTO tech_reserve VALUES ('turbine');
CREATE TABLE commodities (comm_name text, flag text);
INSERT INTO commodities VALUES ('nature', 'p'), ('gas', 'p'), ('light', 'd'), ('co2', 'e');
CREATE TABLE GlobalDiscountRate (rate real);
INSERT INTO GlobalDiscountRate VALUES (0.04);
CREATE TABLE Demand (regions text, periods integer, demand_comm text, demand real, demand_units text);
INSERT INTO Demand VALUES ('Main', 2020, 'light', 10, 'PJ'), ('Main', 2030, 'light', 12.5, 'PJ');
CREATE TABLE Efficiency (regions text, input_comm text, tech text, vintage integer, output_comm text, efficiency real);
INSERT INTO Efficiency VALUES
  ('Main', 'nature', 'well', 2020, 'gas', 1), ('Main', 'gas', 'turbine', 2020, 'light', 0.5), ('Main', 'nature', 'éolienne', 2020, 'light', 1);
CREATE TABLE CostInvest (regions text, tech text, vintage integer, cost_invest real, cost_invest_units text);
INSERT INTO CostInvest VALUES ('Main', 'turbine', 2020, 20, 'M$/GW'), ('Main', 'éolienne', 2020, 120, 'M$/GW');
CREATE TABLE MaxCapacity (regions text, periods integer, tech text, maxcap real, maxcap_units text);
INSERT INTO MaxCapacity VALUES ('Main', 2020, 'turbine', 8, 'GW');
