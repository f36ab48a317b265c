package notice

import (
	"errors"
	"fmt"
	"testing"
)

func TestOnlyErrorsStopTheWork(t *testing.T) {
	var l List
	l.Warnf(Place{File: "us.xlsx"}, "Odd.")
	if l.Err() != nil {
		t.Errorf("a warning is an error: %v", l.Err())
	}
	l.Errorf(Place{File: "us.xlsx", Table: "Ranges", Row: 7, Cell: "C7"}, "%d%% is too much.", 900)
	l.Errorf(Place{Table: "Demand", Row: 3}, "Missing.")
	var got List
	if !errors.As(fmt.Errorf("opening: %w", l.Err()), &got) || got.Error() != "us.xlsx, Ranges, cell C7: 900% is too much.\nDemand, row 3: Missing." {
		t.Errorf("got %q", got.Error())
	}
}

func TestSuggestNamesOnlyWhatIsNear(t *testing.T) {
	known := []string{"Nuclear", "Wind A", "Wind B", "H2"}
	for name, want := range map[string]string{
		"NUCLAER": ` Did you mean "Nuclear"?`, "wind": ` Did you mean "Wind A" or "Wind B"?`,
		"Solar": "", "太陽光発電所群": "", "EV": "",
	} {
		if got := Suggest(name, known); got != want {
			t.Errorf("for %q: %q, want %q", name, got, want)
		}
	}
}
