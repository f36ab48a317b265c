package glpk

/*
#include <stdlib.h>
#include "translate.h"
*/
import "C"

import (
	"context"
	"runtime"
	"strings"
	"unsafe"

	"github.com/ballast-energy/ballast/internal/solver/lp"
)

// Translated is the program that a MathProg model and its data make, as a minimisation with no integers.
type Translated struct {
	*lp.Problem
	// ColNames and RowNames are such as "NewCapacity[RE1,PWRCOA,2030]".
	ColNames, RowNames []string
}

// TranslationError is what GLPK's translator said as it refused a model or its data.
type TranslationError string

func (e TranslationError) Error() string { return string(e) }

// Translate runs GLPK's MathProg translator on a model file and two data files.
// The model's statements are carried out, so it must have none that reads or writes a file.
func Translate(ctx context.Context, model, data, more string) (*Translated, error) {
	if !threadSafe {
		oneAtATime.Lock()
		defer oneAtATime.Unlock()
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	t := (*C.translation)(C.calloc(1, C.sizeof_translation))
	defer C.free(unsafe.Pointer(t))
	defer C.glp_free_env()
	defer onCancel(ctx, func() { C.translation_cancel(t) })()
	var paths [3]*C.char
	for i, path := range []string{model, data, more} {
		paths[i] = C.CString(path)
		defer C.free(unsafe.Pointer(paths[i]))
	}
	switch C.translate(t, paths[0], paths[1], paths[2]) {
	case C.TRANSLATION_CANCELLED:
		return nil, ctx.Err()
	case C.TRANSLATION_REFUSED:
		return nil, TranslationError(strings.TrimSpace(C.GoString(&t.said[0])))
	}
	return copyOut(t.prob), nil
}

func bounds(kind C.int, lo, hi C.double) (float64, float64) {
	switch kind {
	case C.GLP_FR:
		return -lp.Inf, lp.Inf
	case C.GLP_LO:
		return float64(lo), lp.Inf
	case C.GLP_UP:
		return -lp.Inf, float64(hi)
	}
	return float64(lo), float64(hi)
}

func copyOut(p *C.glp_prob) *Translated {
	sign := 1.0
	if C.glp_get_obj_dir(p) == C.GLP_MAX {
		sign = -1
	}
	t := &Translated{Problem: &lp.Problem{Offset: sign * float64(C.glp_get_obj_coef(p, 0))}}
	cols := C.glp_get_num_cols(p)
	for j := C.int(1); j <= cols; j++ {
		lo, hi := bounds(C.glp_get_col_type(p, j), C.glp_get_col_lb(p, j), C.glp_get_col_ub(p, j))
		t.AddCol(sign*float64(C.glp_get_obj_coef(p, j)), lo, hi)
		t.ColNames = append(t.ColNames, C.GoString(C.glp_get_col_name(p, j)))
	}
	index, value := make([]C.int, cols+1), make([]C.double, cols+1)
	for i, rows := C.int(1), C.glp_get_num_rows(p); i <= rows; i++ {
		kind := C.glp_get_row_type(p, i)
		if kind == C.GLP_FR {
			continue
		}
		terms := make([]lp.Term, C.glp_get_mat_row(p, i, &index[0], &value[0]))
		for k := range terms {
			terms[k] = lp.Term{Col: int(index[k+1]) - 1, Coef: float64(value[k+1])}
		}
		lo, hi := bounds(kind, C.glp_get_row_lb(p, i), C.glp_get_row_ub(p, i))
		t.AddRow(terms, lo, hi)
		t.RowNames = append(t.RowNames, C.GoString(C.glp_get_row_name(p, i)))
	}
	return t
}
