package reports

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/ballast-energy/ballast/internal/files/safefile"
	"github.com/ballast-energy/ballast/notice"
)

// Save writes the figure, whole or not at all, in the format that the path's
// extension names: .png, .svg, .pdf, or .csv for its table.
func (f *Figure) Save(path string, size Size) error {
	switch format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); format {
	case "csv":
		return safefile.Write(path, f.Table.writeCSV)
	case PNG, SVG, PDF:
		return safefile.Write(path, func(w io.Writer) error { return f.Write(w, format, size) })
	}
	return notice.Bad(notice.Place{File: filepath.Base(path)}, "End the name in .png, .svg or .pdf for the figure, or in .csv for its table.")
}

// job writes one file.
type job struct {
	path string
	save func(path string) error
}

// saveAll writes files on several cores and returns those written, in order.
// One that fails, as when another program holds it, does not stop the rest.
func saveAll(ctx context.Context, jobs []job) ([]string, error) {
	const mostAtOnce = 4 // a slide's image takes 36 MB
	var group errgroup.Group
	group.SetLimit(min(mostAtOnce, runtime.GOMAXPROCS(0)))
	failures := make([]error, len(jobs))
	for i, j := range jobs {
		group.Go(func() error {
			if failures[i] = ctx.Err(); failures[i] == nil {
				failures[i] = j.save(j.path)
			}
			return failures[i]
		})
	}
	err := group.Wait()
	var written []string
	for i, j := range jobs {
		if failures[i] == nil {
			written = append(written, j.path)
		}
	}
	return written, err
}

// figureJobs makes the folder, and a job for each figure in each format.
func figureJobs(figures []*Figure, dir string, size Size, formats []Format) ([]job, error) {
	if len(formats) == 0 {
		formats = []Format{PNG, SVG, PDF}
	}
	formats = slices.Compact(slices.Sorted(slices.Values(formats)))
	for _, format := range formats {
		if err := check(format, size); err != nil {
			return nil, err
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, notice.Bad(notice.Place{File: dir}, "The folder cannot be made (%v). Choose another.", errors.Unwrap(err))
	}
	var jobs []job
	for _, f := range figures {
		for _, format := range formats {
			jobs = append(jobs, job{filepath.Join(dir, f.Name+"."+string(format)), func(path string) error { return f.Save(path, size) }})
		}
	}
	return jobs, nil
}

// SaveFigures writes every figure into a folder, which it makes, and returns
// their paths. With no formats given it writes all three.
func (r *Report) SaveFigures(ctx context.Context, dir string, size Size, formats ...Format) ([]string, error) {
	jobs, err := figureJobs(r.exports(), dir, size, formats)
	if err != nil {
		return nil, err
	}
	return saveAll(ctx, jobs)
}

// SaveStudy writes results.xlsx, summary.json and a folder "figures" into dir,
// and returns their paths. With an error it returns those that it did write.
func (r *Report) SaveStudy(ctx context.Context, dir string, size Size, formats ...Format) ([]string, error) {
	figures := r.exports()
	jobs, err := figureJobs(figures, filepath.Join(dir, "figures"), size, formats)
	if err != nil {
		return nil, err
	}
	return saveAll(ctx, append([]job{
		{filepath.Join(dir, "results.xlsx"), func(path string) error { return r.saveWorkbook(path, figures) }},
		{filepath.Join(dir, "summary.json"), func(path string) error { return safefile.Write(path, r.writeJSON) }},
	}, jobs...))
}
