# Fetches GLPK's source, checks it, and builds the static library that the downloads link in.
# shellcheck shell=bash disable=SC2154 # root and build come from lib.sh

glpk='glpk-5.0'
glpk_sha256=4a1013eebb50f728fc601bdd833b0b2870333c3b3e5a816eeba921d95bec6f15
glpk_archive=$build/$glpk.tar.gz
glpk_source=$build/$glpk
# GLPK_URL replaces GNU's server with a mirror or a file:// copy, or with nothing if it is empty.
glpk_url=${GLPK_URL-https://ftp.gnu.org/gnu/glpk/$glpk.tar.gz}

sha256() { if have sha256sum; then sha256sum; else shasum -a 256; fi; }

is_glpk() { [ -f "$1" ] && [ "$(sha256 <"$1" | cut -d ' ' -f 1)" = "$glpk_sha256" ]; }

# accept_glpk FILE keeps a download if it is GLPK's release, byte for byte.
accept_glpk() {
	if ! is_glpk "$1"; then
		say "what arrived is not $glpk.tar.gz: its SHA-256 differs"
		return 1
	fi
	mv "$1" "$glpk_archive"
}

glpk_from_url() {
	[ -n "$glpk_url" ] || return 1
	say "fetching $glpk_url"
	curl -fsSL --connect-timeout 20 --max-time 600 -o "$1/download" "$glpk_url" && accept_glpk "$1/download"
}

# Debian's and Ubuntu's source packages hold GNU's archive unchanged. This asks whichever
# repository offers libglpk-dev, with lists of its own, and so leaves the system's apt as it was.
glpk_from_debian() {
	have apt-get || return 1
	say "fetching GLPK's source package"
	local apt=(apt-get -qq -o "Dir::Etc::SourceList=$1/sources.list" -o Dir::Etc::SourceParts=-
		-o "Dir::State::Lists=$1/lists" -o "Dir::Cache=$1" -o "APT::Sandbox::User=$(id -un)")
	mkdir -p "$1/lists/partial"
	apt-cache madison libglpk-dev |
		awk 'NR == 1 { split($6, part, "/"); print "deb-src", $5, part[1], part[2] }' >"$1/sources.list"
	(cd "$1" && "${apt[@]}" update && "${apt[@]}" source --download-only glpk) >&2 &&
		accept_glpk "$1/${glpk/-/_}.orig.tar.gz"
}

fetch_glpk() {
	local downloads=$build/downloads
	if ! is_glpk "$glpk_archive"; then
		rm -rf "$downloads" "$glpk_source"
		mkdir "$downloads"
		glpk_from_debian "$downloads" || glpk_from_url "$downloads" ||
			die "could not fetch $glpk.tar.gz; put a copy in .build/ or name a mirror in GLPK_URL"
		rm -rf "$downloads"
	fi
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
			make -C src -j "${JOBS:-$(getconf _NPROCESSORS_ONLN)}"
	) >"$glpk_dir.log" 2>&1 || die "GLPK did not build; see $glpk_dir.log"
	# Without thread-local storage, configure carries on, and two solves at once corrupt each other.
	grep -q '^#define TLS ' "$work/config.h" || die "GLPK was configured without thread-local storage"
	mkdir -p "$glpk_dir"
	cp "$work/src/glpk.h" "$work/src/.libs/libglpk.a" "$glpk_dir"
	rm -rf "$work"
}
