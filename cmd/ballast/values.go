package main

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty"
)

// numberFlag is a finite number, or a percentage.
type numberFlag float64

func (n *numberFlag) UnmarshalText(text []byte) error {
	read, err := sheet.ParseNumber(string(text))
	*n = numberFlag(read.Value)
	return err
}

type positiveFlag float64

func (p *positiveFlag) UnmarshalText(text []byte) error {
	if err := (*numberFlag)(p).UnmarshalText(text); err != nil || *p > 0 {
		return err
	}
	return fmt.Errorf("%s is not above 0", text)
}

type countFlag int

func (c *countFlag) UnmarshalText(text []byte) error {
	n, err := strconv.Atoi(string(text))
	if *c = countFlag(n); err != nil || n < 0 {
		return fmt.Errorf("%q is no count: give a whole number, with no sign or separators", text)
	}
	return nil
}

type ruleFlag uncertainty.Rule

func (r *ruleFlag) UnmarshalText(text []byte) error {
	rule, err := uncertainty.ParseRule(string(text))
	*r = ruleFlag(rule)
	return err
}

// budgetFlag takes no decimal comma, since "0,2%" is two budgets to sweep.
type budgetFlag uncertainty.Budget

func (b *budgetFlag) UnmarshalText(text []byte) error {
	if strings.Contains(string(text), ",") {
		return fmt.Errorf("%q is not one budget: write a fraction with a point, as in 2.5%%, or give several budgets to \"ballast sweep\"", text)
	}
	return (*uncertainty.Budget)(b).UnmarshalText(text)
}

// advise points out a count that looks like a share.
func (b *budgetFlag) advise() (list notice.List) {
	if b != nil && !b.Percent && b.Value > 0 && b.Value < 1 {
		list.Notef(notice.Place{}, "--gamma %g is a part of one shock. For that share of the uncertain costs, write %.6g%%.", b.Value, 100*b.Value)
	}
	return list
}

type sweepFlag uncertainty.Budgets

func (s *sweepFlag) UnmarshalText(text []byte) error {
	budgets, err := uncertainty.ParseBudgets(string(text))
	*s = sweepFlag(budgets)
	return err
}

// moneyFlag is a currency with an optional multiple before or after it: "$ million", "billion EUR", "£".
type moneyFlag model.Money

var multiples = map[string]float64{"thousand": 1e3, "million": 1e6, "billion": 1e9, "trillion": 1e12}

var multipleWord = regexp.MustCompile(`(?i)(thousand|million|billion|trillion)s?( of\b)?`)

func (m *moneyFlag) UnmarshalText(text []byte) error {
	*m = moneyFlag{Symbol: sheet.Clean(multipleWord.ReplaceAllString(string(text), "")), Scale: 1}
	for _, word := range multipleWord.FindAllStringSubmatch(string(text), -1) {
		m.Scale *= multiples[strings.ToLower(word[1])]
	}
	if m.Symbol == "" || strings.ContainsAny(m.Symbol, "0123456789 ") {
		return fmt.Errorf("%q is no money unit: give a currency and, if need be, thousand, million, billion or trillion, as in \"€ million\"", text)
	}
	return nil
}

// targetFlag is NAME[@REGION][:FROM-TO]. Either year may be left out, and one year alone is that period.
type targetFlag struct {
	name, region string
	from, to     int
}

var yearSpan = regexp.MustCompile(`:(\d{1,9})?(-(\d{1,9})?)?$`)

func (t *targetFlag) UnmarshalText(text []byte) error {
	*t = targetFlag{name: strings.TrimSpace(string(text))}
	if span := yearSpan.FindStringSubmatch(t.name); span != nil {
		t.name = strings.TrimSuffix(t.name, span[0])
		t.from, _ = strconv.Atoi(span[1]) // A year that is left out is 0, which leaves that end open.
		if t.to = t.from; span[2] != "" {
			t.to, _ = strconv.Atoi(span[3])
		}
	}
	if t.name, t.region = cutLast(t.name, "@"); t.name == "" {
		return fmt.Errorf("%q names nothing: write NAME, NAME@REGION or NAME:2030-2040", text)
	}
	return nil
}

// cutLast splits text at its last separator, if it has one.
func cutLast(text, separator string) (before, after string) {
	if i := strings.LastIndex(text, separator); i >= 0 {
		text, after = text[:i], text[i+len(separator):]
	}
	return strings.TrimSpace(text), strings.TrimSpace(after)
}

// quantityFlag is TARGET=NUMBER.
type quantityFlag struct {
	target targetFlag
	number float64
}

func (q *quantityFlag) UnmarshalText(text []byte) error {
	target, number := cutLast(string(text), "=")
	if number == "" {
		return fmt.Errorf("%q has no number: write NAME=NUMBER", text)
	}
	return errors.Join(q.target.UnmarshalText([]byte(target)), (*numberFlag)(&q.number).UnmarshalText([]byte(number)))
}

// capFlag is EMISSION[@REGION]:YEAR=LIMIT,… A last limit such as -80% is a cut
// below the point before it or, with none, below the model's own first cap.
type capFlag model.CapPath

func (c *capFlag) UnmarshalText(text []byte) error {
	emission, path := cutLast(string(text), ":")
	*c = capFlag{}
	if c.Emission, c.Region = cutLast(emission, "@"); c.Emission == "" || path == "" {
		return fmt.Errorf("%q is no cap: write it as co2:2020=5000000,2050=1200000", text)
	}
	points := strings.Split(path, ",")
	for i, point := range points {
		yearText, limitText := cutLast(point, "=")
		year, err := strconv.Atoi(yearText)
		if err != nil || year <= 0 || limitText == "" {
			return fmt.Errorf("%q is no point of a cap: write YEAR=LIMIT with no thousands separators, as in 2050=1200000", point)
		}
		limit, err := sheet.ParseNumber(limitText)
		switch {
		case err != nil:
			return fmt.Errorf("the limit for %d: %w", year, err)
		case !limit.Percent:
			c.Points = append(c.Points, model.CapPoint{Year: year, Limit: limit.Value})
		case limit.Value > 0 || i != len(points)-1 || i > 1 || i == 1 && c.Points[0].Limit <= 0:
			return fmt.Errorf("%q is no cut: write co2:2050=-80%% to cut the model's own cap, or co2:2005=6000000,2050=-80%% to cut from a base", text)
		case i == 1:
			c.Cut, c.Points = model.CapCut{Share: -limit.Value, Base: c.Points[0].Limit, From: c.Points[0].Year, By: year}, nil
		default:
			c.Cut = model.CapCut{Share: -limit.Value, By: year}
		}
	}
	return nil
}
