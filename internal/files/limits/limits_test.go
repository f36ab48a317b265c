package limits

import (
	"errors"
	"strings"
	"testing"

	"github.com/ballast-energy/ballast/notice"
)

func TestEachLimitRefusesOnlyWhatIsPastIt(t *testing.T) {
	at := notice.Place{File: "big.xlsx"}
	for l, says := range map[Limit]string{
		FileSize: "512 MB", UnzippedSize: "1,024 MB", Rows: "2,000,001 rows", Cells: "20,000,000",
		Periods: "201 periods", Slices: "20,001 time slices", Draws: "1,000,001 draws",
	} {
		if err := l.Check(at, l.Max()); err != nil {
			t.Errorf("refused at the limit: %v", err)
		}
		list, _ := errors.AsType[notice.List](l.Check(at, l.Max()+1))
		if len(list) != 1 || list[0].At != at || !strings.Contains(list[0].Text, says) {
			t.Errorf("past the limit: got %v, want %q", list, says)
		}
	}
}
