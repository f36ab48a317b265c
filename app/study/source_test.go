package study

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/ballast-energy/ballast/internal/testkit/expect"
	tiny "github.com/ballast-energy/ballast/internal/testkit/tinymodel"
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/model/workbook"
)

// One CSV file stands for its folder, so a change to any sheet there is a change to the source.
func TestAFolderOfSheetsIsOneSource(t *testing.T) {
	for _, c := range []struct {
		folder, opened, other string
		read                  func(path string) File
	}{
		{"model", "demand.csv", "regions", func(path string) File {
			p, _, err := Open(path)
			expect.OK(t, err)
			return p.ModelFile()
		}},
		{"ranges", "ranges.csv", "about", func(path string) File {
			p, err := Example()
			expect.OK(t, err)
			_, err = p.ImportRanges(path)
			expect.OK(t, err)
			return p.RangesFile()
		}},
	} {
		folder := filepath.Join(t.TempDir(), c.folder)
		expect.OK(t, os.CopyFS(folder, os.DirFS(filepath.Join("..", "..", "assets", "example", c.folder))))
		other := filepath.Join(folder, c.other+".txt")
		expect.OK(t, os.Rename(filepath.Join(folder, c.other+".csv"), other))

		f := c.read(filepath.Join(folder, c.opened))
		if whole := c.read(folder); f != whole {
			t.Errorf("through one of its files the source is %+v, want %+v", f, whole)
		}
		expect.OK(t, os.WriteFile(filepath.Join(folder, "._"+c.opened), []byte("Finder's own"), 0o600))
		if f.ChangedOnDisk() {
			t.Errorf("%s: a hidden file, which is not read, counts as a change", c.folder)
		}
		expect.OK(t, os.WriteFile(other, []byte("Something else\n"), 0o600))
		if !f.ChangedOnDisk() {
			t.Errorf("%s: a change to another sheet is missed", c.folder)
		}
	}
}

func TestReloadingAModelKeepsTheUsersMoneyUnit(t *testing.T) {
	dollars, euros, pounds := model.Money{Symbol: "$", Scale: 1e6}, model.Money{Symbol: "€", Scale: 1e6}, model.Money{Symbol: "£", Scale: 1}
	path := filepath.Join(t.TempDir(), "island.xlsx")
	write := func(money model.Money) { expect.OK(t, workbook.Write(path, withMoney(tiny.Model(), money))) }
	write(dollars)
	p, _, err := Open(path)
	expect.OK(t, err)
	expect.OK(t, p.SetMoney(euros))
	for _, c := range []struct{ inFile, want model.Money }{{dollars, euros}, {model.Money{}, euros}, {pounds, pounds}} {
		write(c.inFile)
		_, err := p.ReplaceModel(path)
		if expect.OK(t, err); p.Model().Money != c.want {
			t.Errorf("with %v in the file, the unit is %v, want %v", c.inFile, p.Model().Money, c.want)
		}
	}
}
