package temoa

import (
	"bytes"
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/mattn/go-sqlite3"

	"github.com/ballast-energy/ballast/internal/files/limits"
	"github.com/ballast-energy/ballast/internal/files/mathprog"
	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/notice"
)

// database is the input tables of a file, copied out of SQLite.
type database struct {
	file   string
	tables []*table
	views  []string // named only: their rows are computed, and are not read
	// results is set if a table of results has rows, and found is what was noticed on the way.
	results bool
	found   notice.List
	// guess says which code page its text was read in, if that is in doubt.
	guess string
}

type table struct {
	file, name string
	folded     string   // the name, for look-ups
	columns    []string // in lower case
	rows       [][]driver.Value
	// lines has each row's line, in a .dat file.
	lines []int
	read  bool
}

func (t *table) at(row int) notice.Place {
	if row > 0 && t.lines != nil {
		return notice.Place{File: t.file, Table: t.name, Line: t.lines[row-1]}
	}
	return notice.Place{File: t.file, Table: t.name, Row: row}
}

// fold makes LimitCapacity and limit_capacity one name.
func fold(name string) string { return strings.ReplaceAll(sheet.Fold(name), "_", "") }

// table finds a table, or returns nil. Of two that fold alike it prefers the one with rows.
func (db *database) table(name string) *table {
	var found *table
	name = fold(name)
	for _, t := range db.tables {
		if (found == nil || len(found.rows) == 0) && t.folded == name {
			found = t
		}
	}
	return found
}

const (
	sqliteMark = "SQLite format 3\x00"
	megabyte   = 1 << 20
	// patience is the time allowed for a file, and again for each megabyte of
	// it: some fifty times what a real one takes.
	patience = 3 * time.Second
)

// load gives the tables of a database, of a dump or of a .dat file.
func load(file string, data []byte) (*database, error) {
	var text, guess string
	if !bytes.HasPrefix(data, []byte(sqliteMark)) {
		text, guess = sheet.Decode(data)
	}
	read := loadSQL
	if len(mathprog.Names(text)) > 0 {
		read = func(file string, _ []byte, text string) (*database, error) { return loadDat(file, text) }
	}
	db, err := read(file, data, text)
	if db != nil {
		db.guess = guess
	}
	return db, err
}

// loadSQL copies the tables out of a database that exists only in memory.
func loadSQL(file string, data []byte, text string) (*database, error) {
	opened, err := (&sqlite3.SQLiteDriver{}).Open(":memory:")
	if err != nil {
		return nil, fmt.Errorf("starting SQLite: %w", err)
	}
	defer opened.Close() //nolint:errcheck // It holds nothing that could be lost.
	ctx, cancel := context.WithTimeout(context.Background(), patience*time.Duration(1+len(data)/megabyte))
	defer cancel()
	e := &engine{ctx: ctx, conn: opened.(*sqlite3.SQLiteConn), file: file}
	e.conn.SetLimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)
	e.conn.SetLimit(sqlite3.SQLITE_LIMIT_LENGTH, megabyte)
	if err := e.exec("PRAGMA temp_store = MEMORY; PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON"); err != nil {
		return nil, fmt.Errorf("starting SQLite: %w", err)
	}
	if bytes.HasPrefix(data, []byte(sqliteMark)) {
		err = e.adopt(data)
	} else {
		err = e.runDump(text)
	}
	if err != nil {
		return nil, err
	}
	return e.copyTables()
}

// engine is a connection to SQLite with a deadline.
type engine struct {
	ctx   context.Context
	conn  *sqlite3.SQLiteConn
	file  string
	found notice.List
}

func (e *engine) exec(sql string) error {
	_, err := e.conn.ExecContext(e.ctx, sql, nil)
	return err
}

// adopt takes the bytes of an SQLite file as the database.
func (e *engine) adopt(data []byte) error {
	// Two bytes of the header ask for a write-ahead log, which memory cannot have.
	const journalMode, noLog = 18, "\x01\x01"
	if len(data) > journalMode && !bytes.HasPrefix(data[journalMode:], []byte(noLog)) {
		data = slices.Clone(data)
		copy(data[journalMode:], noLog)
	}
	return e.damaged(e.conn.Deserialize(data, "main"))
}

func (e *engine) damaged(err error) error {
	var bad notice.List
	if err == nil || errors.As(err, &bad) {
		return err
	}
	return notice.Bad(notice.Place{File: e.file}, "This database is damaged or cut short (%v). Get a fresh copy of it.", err)
}

func (e *engine) copyTables() (*database, error) {
	// A view or a virtual table has no root page, and could run for ever.
	list := &table{file: e.file}
	if err := e.query(list, "SELECT name, rootpage > 0 FROM sqlite_master WHERE type IN ('table', 'view') AND substr(name, 1, 7) != 'sqlite_'"); err != nil {
		return nil, e.damaged(err)
	}
	db := &database{file: e.file, found: e.found}
	for _, row := range list.rows {
		name, _ := row[0].(string)
		if !isInput(fold(name)) {
			if first := (&table{file: e.file}); strings.HasPrefix(fold(name), "output") && row[1] == int64(1) && !db.results {
				db.results = e.query(first, "SELECT 1 FROM main."+quote(name)+" LIMIT 1") == nil && len(first.rows) > 0
			}
			continue
		}
		if row[1] != int64(1) {
			db.views = append(db.views, name)
			continue
		}
		t := &table{file: e.file, name: name, folded: fold(name)}
		// NOT INDEXED keeps the rows in the order in which they were written.
		if err := e.query(t, "SELECT * FROM main."+quote(name)+" NOT INDEXED"); err != nil {
			return nil, e.damaged(err)
		}
		db.tables = append(db.tables, t)
	}
	return db, nil
}

func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// query fills t. It watches the deadline between rows, since the driver's own watch costs a goroutine a row.
func (e *engine) query(t *table, sql string) error {
	rows, err := e.conn.Query(sql, nil)
	if err != nil {
		return err
	}
	defer rows.Close() //nolint:errcheck // Next has reported any fault.
	for _, name := range rows.Columns() {
		t.columns = append(t.columns, sheet.Fold(name))
	}
	for e.ctx.Err() == nil {
		row := make([]driver.Value, len(t.columns))
		if err := rows.Next(row); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		t.rows = append(t.rows, row)
		if err := limits.Rows.Check(t.at(0), int64(len(t.rows))); err != nil {
			return err
		}
	}
	return e.ctx.Err()
}
