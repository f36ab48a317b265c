package temoa

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-sqlite3"

	"github.com/ballast-energy/ballast/internal/files/sheet"
	"github.com/ballast-energy/ballast/notice"
)

// batchRows is how many plain insertions are run as one, which saves most of SQLite's parsing.
const batchRows = 400

// dump is an SQL script being run.
type dump struct {
	*engine
	text    string
	batch   []statement
	written string // the table that the latest statement inserts into
}

// runDump builds the database that a script describes. The script can reach
// nothing but that database, and neither outgrow it nor outlast the deadline.
func (e *engine) runDump(text string) error {
	const pageSize, room, growth = 4096, 64 * megabyte, 8
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n") // the line ends of old Macs
	}
	text, first, count := hashRemarks(text)
	if count > 0 {
		e.found.Warnf(notice.Place{File: e.file, Line: first}, "SQL has no remarks that start with #. Ballast read this line as one, and every other like it (%d in all). Start them with -- instead.", count)
	}
	d := &dump{engine: e, text: text}
	if err := e.exec(fmt.Sprintf("PRAGMA max_page_count = %d", (room+growth*len(text))/pageSize)); err != nil {
		return fmt.Errorf("starting SQLite: %w", err)
	}
	e.conn.RegisterAuthorizer(d.authorise)
	defer e.conn.RegisterAuthorizer(nil)
	for s := range statements(text) {
		if s.head == "" || len(d.batch) == batchRows || len(d.batch) > 0 && d.batch[0].head != s.head {
			if err := d.flush(); err != nil {
				return err
			}
		}
		if s.head != "" {
			d.batch = append(d.batch, s)
		} else if err := d.run(s); err != nil {
			return err
		}
	}
	return d.flush()
}

// authorise is asked by SQLite before each action.
func (d *dump) authorise(action int, first, second, _ string) int {
	const recursiveQuery = 33 // SQLITE_RECURSIVE, which the driver does not export
	switch action {
	case sqlite3.SQLITE_ATTACH, sqlite3.SQLITE_DETACH, sqlite3.SQLITE_CREATE_VTABLE, sqlite3.SQLITE_PRAGMA, recursiveQuery:
		return sqlite3.SQLITE_DENY
	case sqlite3.SQLITE_FUNCTION:
		if slices.Contains([]string{"load_extension", "fts3_tokenizer"}, second) {
			return sqlite3.SQLITE_DENY
		}
	case sqlite3.SQLITE_INSERT:
		d.written = first
	}
	return sqlite3.SQLITE_OK
}

// flush runs the waiting insertions as one or, to find the one at fault, singly.
func (d *dump) flush() error {
	batch := d.batch
	d.batch = d.batch[:0]
	// OR FAIL would keep the rows before a faulty one, to be inserted twice.
	if len(batch) > 1 && !strings.Contains(strings.ToUpper(batch[0].head), "OR FAIL") {
		var sql strings.Builder
		sql.WriteString(batch[0].text)
		for _, s := range batch[1:] {
			sql.WriteByte(',')
			sql.WriteString(s.row)
		}
		if d.exec(sql.String()) == nil {
			return nil
		}
	}
	for _, s := range batch {
		if err := d.run(s); err != nil {
			return err
		}
	}
	return nil
}

func (d *dump) run(s statement) error {
	switch {
	case s.open:
		return d.refuse(s, "is never finished: the file is cut short, or a quotation mark or bracket is not closed. Mend it, or get a fresh copy.")
	case strings.ContainsRune(s.text, 0):
		return d.explain(s, errors.New("it holds a zero byte"))
	case s.verb == "ROLLBACK":
		return d.refuse(s, "shows that the dump failed when it was written. Make it again from a sound database.")
	case s.verb == "ATTACH", s.verb == "VACUUM" && strings.Contains(strings.ToUpper(s.text), "INTO"):
		return d.refuse(s, "would open another file, which a model may not do. Delete it.")
	case slices.Contains([]string{"BEGIN", "COMMIT", "END", "PRAGMA", "VACUUM", "ANALYZE"}, s.verb):
		return nil // These change no data.
	}
	err := d.exec(s.text)
	if code(err) == sqlite3.ErrConstraint && s.verb == "INSERT" && d.dropConstraints() == nil {
		err = d.exec(s.text)
	}
	if err != nil {
		return d.explain(s, err)
	}
	return nil
}

// dropConstraints lets a table take a repeated or faulty row, so that the
// model's checks can accept it, or name it with all the others.
func (d *dump) dropConstraints() error {
	const spare = `"without constraints"`
	t := quote(d.written)
	return d.exec(fmt.Sprintf("CREATE TABLE %s AS SELECT * FROM %s NOT INDEXED; DROP TABLE %[2]s; ALTER TABLE %[1]s RENAME TO %[2]s", spare, t))
}

func code(err error) sqlite3.ErrNo {
	var e sqlite3.Error
	if errors.As(err, &e) {
		return e.Code
	}
	return 0
}

func (d *dump) explain(s statement, err error) error {
	switch {
	case d.ctx.Err() != nil:
		return d.refuse(s, "runs for too long. A model should only create tables and fill them: delete it.")
	case code(err) == sqlite3.ErrAuth, strings.Contains(err.Error(), "not authorized"):
		return d.refuse(s, "could run for ever or reach outside the model. A model should only create tables and fill them: delete it.")
	case code(err) == sqlite3.ErrFull, code(err) == sqlite3.ErrTooBig:
		return d.refuse(s, "makes far more data than the file holds. Delete it.")
	}
	return d.refuse(s, fmt.Sprintf("cannot be run: %s. Mend it in a text editor.", sheet.Shorten(err.Error())))
}

// refuse names the command at fault, unless the file does not even start as a dump does.
func (d *dump) refuse(s statement, why string) error {
	verbs := []string{"CREATE", "INSERT", "REPLACE", "UPDATE", "DELETE", "DROP", "ALTER", "SELECT", "WITH", "ATTACH", "VACUUM", "BEGIN", "PRAGMA"}
	if s.offset == skipBlank(d.text, 0) && !slices.Contains(verbs, s.verb) {
		return notice.Bad(notice.Place{File: d.file}, "This is neither an SQLite database nor an SQL dump of one. Check that it is the right file, and that it has no password.")
	}
	line := 1 + strings.Count(d.text[:s.offset], "\n")
	start := strings.Join(strings.Fields(sheet.Shorten(s.text)), " ")
	return notice.Bad(notice.Place{File: d.file}, "The command on line %d, %q, %s", line, start, why)
}
