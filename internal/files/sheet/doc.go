// Package sheet reads tables as people really save and type them, from an Excel
// workbook or a folder of CSV files, and writes tidy workbooks.
//
// To read, [Open] a [Book], ask it for each [Table] by its [Layout], and read
// each [Cell] as a name, a number or a year. Faults gather in [Book.Notices], so
// that a user sees them all at once.
//
// To write, give a [Writer] each sheet as a [Page] with its rows, then save it.
package sheet
