package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// isNothing reports whether a text is what people type for "no value".
func isNothing(text string) bool {
	return len(text) <= len("not applicable") && slices.Contains([]string{"-", "–", "—", "--", "n/a", "na", "n.a.", "n.a", "not applicable"}, Fold(text))
}

// IsUnlimited reports whether a text is what people type for "no upper limit".
func IsUnlimited(text string) bool {
	return isNothing(text) || slices.Contains([]string{"inf", "infinity", "infinite", "∞", "no limit", "no cap", "unlimited", "none"}, strings.TrimPrefix(Fold(text), "+"))
}

// Unlimited reports whether a cell that holds an upper limit says that there is none.
func (c Cell) Unlimited() bool { return c.entry.kind == textKind && IsUnlimited(c.entry.text) }

// Absent is [Cell.Blank] for a number that may be left out. It also takes "-"
// and "n/a" for that, and never for 0, with one warning a sheet.
func (c Cell) Absent() bool {
	if c.entry.kind != textKind || !isNothing(c.entry.text) {
		return c.Blank()
	}
	if !c.grid.saidAbsent {
		c.grid.saidAbsent = true
		c.Warnf("%q is read as an empty cell, not as 0, here and elsewhere on this sheet. Type 0 where that is meant.", c.entry.text)
	}
	return true
}

const currencies = `(?:US|[ACRS]|NZ|HK)?\$|[€£¥₹₩₦₱₺₽₫฿]|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|ZAR|BRL|KES|PLN|SEK|NOK|DKK|kr\.?|zł`

var (
	currencyFirst = regexp.MustCompile(`^([-+−(]?) ?(` + currencies + `) ?(.*\d.*)$`)
	currencyLast  = regexp.MustCompile(`^(.*\d) ?(` + currencies + `)(\)?)$`)
	sameCurrency  = strings.NewReplacer("US$", "$", "USD", "$", "EUR", "€", "GBP", "£", "INR", "₹", "PLN", "zł")
)

// CutCurrency takes the currency from before or after an amount. It is "" if there is none.
func CutCurrency(text string) (amount, currency string) {
	if parts := currencyFirst.FindStringSubmatch(text); parts != nil {
		return parts[1] + parts[3], sameCurrency.Replace(parts[2])
	}
	if parts := currencyLast.FindStringSubmatch(text); parts != nil {
		return parts[1] + parts[3], sameCurrency.Replace(parts[2])
	}
	return text, ""
}

// Money is [Cell.Number] for a cost, which may be typed with its currency. A sheet with two currencies gets a warning.
func (c Cell) Money() (Number, bool) {
	if c.entry.kind != textKind {
		return c.Number()
	}
	if _, plain := machineNumber(c.entry.text); plain {
		return c.Number()
	}
	var currency string
	c.entry.text, currency = CutCurrency(c.entry.text)
	if seen := c.grid.currencies; currency != "" && !slices.Contains(seen, currency) {
		if c.grid.currencies = append(c.grid.currencies, currency); len(seen) == 1 {
			c.Warnf("This cost is in %s, and another on this sheet is in %s. Ballast takes both numbers as they stand: convert them to one currency.", currency, seen[0])
		}
	}
	return c.Number()
}
