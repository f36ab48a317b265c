package main

import (
	"encoding/csv"
	"errors"
	"strings"

	"github.com/ballast-energy/ballast/internal/text/prose"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty/cases"
)

// columnsFlag is "Team A,Team B,Team C" or "E,,G": the low, the central and the high case, any of which may be missing.
type columnsFlag cases.Names

func (c *columnsFlag) UnmarshalText(text []byte) error {
	r := csv.NewReader(strings.NewReader(string(text)))
	r.TrimLeadingSpace, r.FieldsPerRecord = true, 3
	names, err := r.Read()
	if err != nil || names[0]+names[2] == "" {
		return errors.New("give the low, the central and the high case with commas between them, such as C,D,E; leave out one that the sheet lacks, as in C,,E")
	}
	*c = columnsFlag{Low: strings.TrimSpace(names[0]), Central: strings.TrimSpace(names[1]), High: strings.TrimSpace(names[2])}
	return nil
}

// withColumnsHint names the flag that answers a question about a sheet's cases.
func withColumnsHint(err error) error {
	unclear, ok := errors.AsType[*cases.UnclearError](err)
	if !ok {
		return err
	}
	return notice.Bad(unclear.At, "It is not clear which of %s is the low, the central and the high case. Say which with --columns LOW,CENTRAL,HIGH, or head them so.", prose.Choices(unclear.Choices...))
}
