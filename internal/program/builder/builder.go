// Package builder picks the builder for a model's family. It is the last place that asks which family that is.
package builder

import (
	"github.com/ballast-energy/ballast/internal/program"
	"github.com/ballast-energy/ballast/internal/program/osemosys"
	"github.com/ballast-energy/ballast/internal/program/temoa"
	"github.com/ballast-energy/ballast/model"
)

// Build states a model that has passed its checks.
func Build(m *model.Model) *program.Program {
	if m.Convention.IsOSeMOSYS() {
		return osemosys.Build(m)
	}
	return temoa.Build(m)
}
