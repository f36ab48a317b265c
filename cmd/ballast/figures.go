package main

import (
	"context"

	"github.com/ballast-energy/ballast/reports"
)

func saveStudy(ctx context.Context, r *reports.Report, dir, _ string, size reports.Size, formats []reports.Format) ([]string, error) {
	return r.SaveStudy(ctx, dir, size, formats...)
}

func saveComparison(context.Context, *reports.Comparison, string, string, reports.Size, []reports.Format) ([]string, error) {
	return nil, nil
}
