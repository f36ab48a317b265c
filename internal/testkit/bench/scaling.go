//go:build unix

package main

import (
	"fmt"
	"path/filepath"

	"github.com/ballast-energy/ballast/internal/testkit/modeltest"
	modelbook "github.com/ballast-energy/ballast/model/workbook"
	rangebook "github.com/ballast-energy/ballast/uncertainty/workbook"
)

// sizes start from that of the built-in example.
var sizes = [...]struct{ techs, slices int }{{66, 12}, {66, 96}, {66, 288}, {66, 960}, {660, 12}}

func (b bench) scaling() error {
	fmt.Print("| Technologies | Slices | `solve` | `solve --gamma 7%` | `stress --draws 200` | Peak MB |\n|--:|--:|--:|--:|--:|--:|\n")
	file, ranges := filepath.Join(b.scratch, "scaled.xlsx"), filepath.Join(b.scratch, "ranges.xlsx")
	for _, size := range sizes {
		m := modeltest.Scaled(size.techs, size.slices)
		if err := modelbook.Write(file, m); err != nil {
			return err
		}
		if err := rangebook.Write(ranges, modeltest.ScaledRanges(), m); err != nil {
			return err
		}
		fmt.Printf("| %d | %d |", size.techs, size.slices)
		peak := 0.0
		for _, command := range [][]string{{"solve"}, {"solve", "--gamma", "7%"}, {"stress", "--draws", "200"}} {
			took, err := b.time(0, append(command, file, "--uncertainty", ranges)...)
			if err != nil {
				return err
			}
			peak = max(peak, took.megabytes)
			fmt.Printf(" %.1f s |", took.seconds)
		}
		fmt.Printf(" %.0f |\n", peak)
	}
	return nil
}
