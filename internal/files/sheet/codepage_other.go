//go:build !windows

package sheet

import (
	"cmp"
	"os"
	"slices"
	"strings"
)

func systemCodePage() int {
	return localePage(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
}

// localePage is the code page that Windows would use for a locale such as pl_PL.UTF-8.
func localePage(locale string) int {
	language, _, _ := strings.Cut(locale, "_")
	for number, languages := range map[int]string{
		1250: "pl cs sk hu sl hr ro bs sq", 1251: "ru uk be bg sr mk kk ky mn", 1253: "el", 1254: "tr az", 1255: "he", 1256: "ar fa ur", 1257: "lt lv et", 874: "th",
	} {
		if slices.Contains(strings.Fields(languages), language) {
			return number
		}
	}
	return codePages[0].number
}
