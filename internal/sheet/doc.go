// Package sheet reads tables as people really save and type them, from an Excel
// workbook or a folder of CSV files, and writes tidy workbooks.
package sheet
