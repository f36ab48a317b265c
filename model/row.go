package model

import "github.com/ballast-energy/ballast/notice"

// AnyYear in a Period or Vintage stands for every year that has no row of its
// own. A table's [Schema] says where it is allowed.
const AnyYear = -1

// Bound is the direction of a limit.
type Bound string

// The directions of a limit.
const (
	AtMost  Bound = "at most"
	AtLeast Bound = "at least"
	Exactly Bound = "exactly"
)

// Key says what a row is about. A table uses the fields that its [Schema]
// lists and leaves the others zero.
type Key struct {
	Region    string `json:"region,omitempty"`
	Period    int    `json:"period,omitempty"`
	Season    string `json:"season,omitempty"`
	Time      string `json:"time,omitempty"`
	Input     string `json:"input,omitempty"`
	Tech      string `json:"tech,omitempty"`
	Vintage   int    `json:"vintage,omitempty"`
	Output    string `json:"output,omitempty"`
	Commodity string `json:"commodity,omitempty"`
	// Other is a second name: a group, a driven technology, a step of the
	// year or a following season. OtherTime is a following time of day.
	Other     string `json:"other,omitempty"`
	OtherTime string `json:"other_time,omitempty"`
	Bound     Bound  `json:"bound,omitempty"`
	// Mode is one of the ways in which an OSeMOSYS technology can run.
	Mode string `json:"mode,omitempty"`
}

// Row is one entry of a table.
type Row struct {
	Key
	Value float64 `json:"value"`
	// Seed is the second number of a growth limit.
	Seed float64      `json:"seed,omitempty"`
	Unit string       `json:"unit,omitempty"`
	At   notice.Place `json:"at,omitzero"`
}
