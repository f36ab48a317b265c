# Fetches GLPK's source, checks it, and builds the static library that the downloads link in.
# shellcheck shell=bash disable=SC2154 # root and build come from lib.sh

glpk='glpk-5.0'
glpk_sha256=4a1013eebb50f728fc601bdd833b0b2870333c3b3e5a816eeba921d95bec6f15
glpk_archive=$build/$glpk.tar.gz
glpk_source=$build/$glpk
# GLPK_URL replaces GNU's server with a mirror or a file:// copy, or with nothing if it is empty.
glpk_url=${GLPK_URL-https://ftp.gnu.org/gnu/glpk/$glpk.tar.gz}

fetch_glpk() {
	fetch_source "$glpk_archive" $glpk_sha256 libglpk-dev "$glpk_url" ||
		die "could not fetch $glpk.tar.gz; put a copy in .build/ or name a mirror in GLPK_URL"
	[ -d "$glpk_source" ] || tar -xzf "$glpk_archive" -C "$build"
}

# build_glpk TARGET [CONFIGURE_ARGUMENT...] leaves glpk.h and libglpk.a, and no shared library
# for the linker to prefer, in the folder $glpk_dir.
build_glpk() {
	local target=$1 work
	shift
	glpk_dir=$build/$glpk-$target
	fetch_glpk
	[ ! -f "$glpk_dir/libglpk.a" ] || return 0

	say "building GLPK for $target"
	# GLPK's build does not survive a space in its path, which the checkout may have.
	work=$(mktemp -d)
	tar -xzf "$glpk_archive" -C "$work" --strip-components 1
	(
		cd "$work" &&
			./configure --disable-shared --enable-reentrant --disable-dependency-tracking CFLAGS=-O2 "$@" &&
			make -C src -j "$(job_count)"
	) >"$glpk_dir.log" 2>&1 || die "GLPK did not build; see $glpk_dir.log"
	# Without thread-local storage, configure carries on, and two solves at once corrupt each other.
	grep -q '^#define TLS ' "$work/config.h" || die "GLPK was configured without thread-local storage"
	mkdir -p "$glpk_dir"
	cp "$work/src/glpk.h" "$work/src/.libs/libglpk.a" "$glpk_dir"
	rm -rf "$work"
}
