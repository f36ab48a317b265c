package uncertainty

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
	"github.com/ballast-energy/ballast/uncertainty/internal/toy"
)

func TestChartsFor(t *testing.T) {
	m := toy.Model()
	m.Technologies = append(m.Technologies, model.Technology{Name: "wind, offshore"})
	in := &Inputs{Charts: []ChartGroup{
		{Chart: "Power", Group: "Farms", Technologies: []string{"*farm"}},
		{Chart: "Fuel", Group: "Fossil", Technologies: []string{"gas import, oil*", "gas plant"}},
		{Chart: "power", Group: "Solar", Technologies: []string{"solar*", "Solar Farm"}},
		{Chart: "Power", Group: "Gas", Technologies: []string{"gas plnt"}},
		{Chart: "Power", Group: "farms", Technologies: []string{"wind, offshore"}, Colour: "#00AA00"},
	}}
	var got []string
	for _, g := range in.ChartsFor(m) {
		got = append(got, fmt.Sprintf("%s/%s%s: %s", g.Chart, g.Group, g.Colour, strings.Join(g.Technologies, "; ")))
	}
	want := []string{"Power/Farms#00AA00: wind farm; wind, offshore", "Power/Solar: solar farm; solar roof", "Fuel/Fossil: gas import; gas plant; oil import"}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	_, notices := resolved(t, m, in)
	expect.Says(t, notices, notice.Warning, `"gas plnt" matches no technology`, `Did you mean "gas plant"`)
}
