#include <math.h>
#include <string.h>
#include "bridge.h"

// How often, in milliseconds, the simplex reports and so can be cancelled.
#define REPORT_EVERY 100

static void on_error(void *info) { longjmp(((bridge *)info)->escape, BRIDGE_FAILED); }

// The simplex has no callback, but it prints its progress through this hook.
// Leaving from here cancels it without changing the path of a solve that runs on.
static int on_output(void *info, const char *text) {
	bridge *b = info;
	if (glp_at_error())
		strncat(b->message, text, sizeof b->message - strlen(b->message) - 1);
	else if (b->solving && __atomic_load_n(&b->cancelled, __ATOMIC_RELAXED))
		longjmp(b->escape, BRIDGE_CANCELLED);
	return 1;
}

void bridge_cancel(bridge *b) { __atomic_store_n(&b->cancelled, 1, __ATOMIC_RELAXED); }

void bridge_free(bridge *b) {
	glp_free_env();
	b->prob = NULL;
}

#define GUARD(b) \
	switch (setjmp((b)->escape)) { \
	case BRIDGE_OK: break; \
	case BRIDGE_CANCELLED: bridge_free(b); return BRIDGE_CANCELLED; \
	default: bridge_free(b); return BRIDGE_FAILED; \
	}

static int bound_type(double lo, double hi) {
	if (isinf(lo))
		return isinf(hi) ? GLP_FR : GLP_UP;
	return isinf(hi) ? GLP_LO : lo == hi ? GLP_FX : GLP_DB;
}

int bridge_load(bridge *b, int m, int n, const double *rows, const double *cols,
	const int *starts, const int *index, const double *value) {
	GUARD(b)
	glp_term_hook(on_output, b);
	glp_error_hook(on_error, b);
	b->prob = glp_create_prob();
	if (m > 0)
		glp_add_rows(b->prob, m);
	if (n > 0)
		glp_add_cols(b->prob, n);
	for (int j = 0; j < n; j++) {
		const double *c = cols + 4 * j;
		glp_set_obj_coef(b->prob, j + 1, c[0]);
		glp_set_col_bnds(b->prob, j + 1, bound_type(c[1], c[2]), c[1], c[2]);
		glp_set_sjj(b->prob, j + 1, c[3]);
	}
	for (int i = 0; i < m; i++) {
		const double *r = rows + 4 * i;
		glp_set_row_bnds(b->prob, i + 1, bound_type(r[1], r[2]), r[1], r[2]);
		glp_set_rii(b->prob, i + 1, r[3]);
		glp_set_mat_row(b->prob, i + 1, starts[i + 1] - starts[i], index + starts[i], value + starts[i]);
	}
	return BRIDGE_OK;
}

static int status_of(unsigned char place) {
	return place == PLACE_BASIC ? GLP_BS : place == PLACE_UPPER ? GLP_NU : GLP_NL;
}

static unsigned char place_of(int status) {
	return status == GLP_BS ? PLACE_BASIC : status == GLP_NU ? PLACE_UPPER : PLACE_LOWER;
}

int bridge_set_basis(bridge *b, const unsigned char *rows, const unsigned char *cols) {
	GUARD(b)
	if (rows == NULL) {
		glp_adv_basis(b->prob, 0);
		return BRIDGE_OK;
	}
	for (int i = glp_get_num_rows(b->prob); i > 0; i--)
		glp_set_row_stat(b->prob, i, status_of(rows[i - 1]));
	for (int j = glp_get_num_cols(b->prob); j > 0; j--)
		glp_set_col_stat(b->prob, j, status_of(cols[j - 1]));
	return BRIDGE_OK;
}

int bridge_set_costs(bridge *b, const double *costs) {
	GUARD(b)
	for (int j = glp_get_num_cols(b->prob); j > 0; j--)
		glp_set_obj_coef(b->prob, j, costs[j - 1]);
	return BRIDGE_OK;
}

int bridge_solve(bridge *b, bridge_options o, bridge_result *r,
	double *x, double *y, unsigned char *rows, unsigned char *cols) {
	GUARD(b)
	glp_smcp parm;
	glp_init_smcp(&parm);
	parm.msg_lev = GLP_MSG_ON;
	parm.out_frq = parm.out_dly = REPORT_EVERY;
	parm.meth = o.method;
	if (o.pivot_limit > 0)
		parm.it_lim = o.pivot_limit;
	if (o.bound_tolerance > 0)
		parm.tol_bnd = o.bound_tolerance;
	if (o.cost_tolerance > 0)
		parm.tol_dj = o.cost_tolerance;
	glp_set_it_cnt(b->prob, 0);
	b->solving = 1;
	r->code = glp_simplex(b->prob, &parm);
	b->solving = 0;
	r->status = glp_get_status(b->prob);
	r->pivots = glp_get_it_cnt(b->prob);
	r->objective = glp_get_obj_val(b->prob);
	for (int i = glp_get_num_rows(b->prob); i > 0; i--) {
		y[i - 1] = glp_get_row_dual(b->prob, i);
		rows[i - 1] = place_of(glp_get_row_stat(b->prob, i));
	}
	for (int j = glp_get_num_cols(b->prob); j > 0; j--) {
		x[j - 1] = glp_get_col_prim(b->prob, j);
		cols[j - 1] = place_of(glp_get_col_stat(b->prob, j));
	}
	return BRIDGE_OK;
}

int bridge_thread_safe(void) { return glp_config("TLS") != NULL; }

int bridge_factorize(bridge *b, int *heads, int *singular) {
	GUARD(b)
	if ((*singular = glp_factorize(b->prob)) == 0)
		for (int i = glp_get_num_rows(b->prob); i > 0; i--)
			heads[i - 1] = glp_get_bhead(b->prob, i);
	return BRIDGE_OK;
}

int bridge_ftran(bridge *b, double *x) {
	GUARD(b)
	glp_ftran(b->prob, x);
	return BRIDGE_OK;
}
