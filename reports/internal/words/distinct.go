package words

import (
	"fmt"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
)

// Distinct numbers names that would otherwise be alike in any letter case.
type Distinct map[string]bool

// Next gives name, or else the first free result of a format that takes it and a number.
func (d Distinct) Next(name, format string) string {
	free := name
	for n := 2; d[strings.ToLower(free)]; n++ {
		free = fmt.Sprintf(format, name, n)
	}
	d[strings.ToLower(free)] = true
	return free
}

// PercentText gives a number that is already in per cent.
func PercentText(v float64) string { return prose.Number(v) + "%" }
