// Package library holds the evidence for the built-in ranges, and the words by which
// technologies are recognised. docs/library.md describes each file; uncertainty/library reads them.
package library

import "embed"

// Files are the tables, as CSV.
//
//go:embed *.csv
var Files embed.FS
