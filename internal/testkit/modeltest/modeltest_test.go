package modeltest_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/modeltest"
	"github.com/ballast-energy/ballast/model"
)

func TestRandomModelsPassTheirChecksAndUseEverything(t *testing.T) {
	// Each convention has what the ones before it have, but for StorageStart, which Temoa 4 lacks.
	introduced := map[model.Convention][]string{
		model.Temoa2020: {
			"Slice shares", "Groups", "Demand", "Demand profile", "Efficiency", "Existing capacity", "Lifetime", "Capacity to activity",
			"Capacity factor", "Input shares", "Output shares", "Investment cost", "Fixed cost", "Variable cost", "Loan rate", "Loan life",
			"Emission factors", "Emission limits", "Storage duration", "Storage start", "Ramp up", "Ramp down", "Reserve margin",
			"Capacity credit", "Capacity limits", "Activity limits", "Capacity growth",
			"Resource", "Baseload", "Storage", "Annual", "Reserve", "Curtailable",
		},
		model.Temoa2: {"Yearly input shares", "Linked technologies", "Resource limits", "Flexible"},
		model.Temoa3: {
			"Emission prices", "New capacity limits", "Capacity share limits", "New capacity share limits", "Activity share limits",
			"Portfolio standard", "Yearly factor limits", "Retirable", "Unlimited",
		},
		model.Temoa4: {"SeasonalStorage"},
	}
	var want []string
	for _, c := range model.Conventions() {
		if want = append(want, introduced[c]...); c == model.Temoa4 {
			for _, s := range model.Schemas() {
				want = append(want, string(s.Table))
			}
			want = slices.DeleteFunc(want, func(name string) bool { return name == string(model.StorageStart) })
		}
		used := tablesAndTraits(t, c)
		for _, name := range want {
			if !used[name] {
				t.Errorf("no %s model uses %s", c, name)
			}
		}
		for name := range used {
			if !slices.Contains(want, name) {
				t.Errorf("a %s model uses %s, which that convention lacks", c, name)
			}
		}
	}
}

// tablesAndTraits checks a hundred models, and names what they use.
func tablesAndTraits(t *testing.T, c model.Convention) map[string]bool {
	t.Helper()
	used := map[string]bool{}
	for seed := range uint64(100) {
		m := modeltest.Random(seed, c)
		if err := m.Check().Err(); err != nil {
			t.Errorf("%s, seed %d: %v", c, seed, err)
		}
		for table := range m.Tables {
			used[string(table)] = true
		}
		for _, tech := range m.Technologies {
			for field, value := range reflect.ValueOf(tech).Fields() {
				if value.Kind() == reflect.Bool && value.Bool() {
					used[field.Name] = true
				}
			}
		}
	}
	return used
}

func TestTheSameArgumentsGiveTheSameModel(t *testing.T) {
	if !reflect.DeepEqual(modeltest.Random(7, model.Temoa4), modeltest.Random(7, model.Temoa4)) {
		t.Error("two random models of one seed differ")
	}
	if !reflect.DeepEqual(modeltest.Scaled(60, 12), modeltest.Scaled(60, 12)) {
		t.Error("two scaled models of one size differ")
	}
}

func TestScaledHasTheSizesAskedFor(t *testing.T) {
	for _, size := range [][2]int{{20, 1}, {60, 12}, {63, 7}, {60, 96}, {60, 288}, {600, 12}} {
		m := modeltest.Scaled(size[0], size[1])
		if got := [2]int{len(m.Technologies), m.Slices()}; got != size {
			t.Errorf("sizes %v, want %v", got, size)
		}
		if err := m.Check().Err(); err != nil {
			t.Errorf("%v: %v", size, err)
		}
		for _, tech := range m.Technologies {
			if kind, _, _ := strings.Cut(tech.Name, " "); !slices.Contains([]string{"supply", "plant", "device"}, kind) {
				t.Errorf("%v has a technology named %q", size, tech.Name)
			}
		}
	}
}
