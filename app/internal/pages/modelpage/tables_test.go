package modelpage

import (
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/testfiles"
	"github.com/ballast-energy/ballast/model/temoa"
)

func TestEveryRowOfAModelIsInItsTables(t *testing.T) {
	m, _, err := temoa.Read(testfiles.Path(t, "models/v4/test_system.sqlite"))
	if err != nil {
		t.Fatal(err)
	}
	for table, rows := range m.Tables {
		schema, numbers := m.Schema(table), 0
		for _, row := range tableCells(m, schema).rows {
			for _, c := range row {
				if c.Numeric {
					numbers++
				}
			}
		}
		if schema.Value != "" && schema.Seed == "" && numbers != len(rows) {
			t.Errorf("%s shows %d numbers, want %d", table, numbers, len(rows))
		}
	}
}
