# Gathers the licence of everything that is compiled into the two programs.
# shellcheck shell=bash disable=SC2154 # glpk and glpk_source come from glpk.sh

# as_utf8 FILE prints it with plain line ends. What is not UTF-8, such as FreeType's licence, is taken
# for Latin-1. The tr of macOS refuses such bytes, unless its locale is C.
as_utf8() {
	local encoding=UTF-8
	iconv -f UTF-8 -t UTF-16LE <"$1" >/dev/null 2>&1 || encoding=ISO-8859-1
	LC_ALL=C tr -d '\r' <"$1" | iconv -f $encoding -t UTF-8 || die "could not read $1"
}

# print_notice TITLE FILE
print_notice() {
	local rule='=============================================================================='
	printf '\n%s\n%s\n%s\n\n' "$rule" "$1" "$rule"
	as_utf8 "$2"
}

# licence_files DIR lists them at any depth, since fonts and bundled C libraries have their own.
licence_files() {
	(cd "$1" && find . -name testdata -prune -o -type f ! -name '*.go' \
		\( -iname '*licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -iname 'ofl*' -o -iname 'ftl.txt' \
		-o -path './font/gofont/ttfs/README' \) -print | sed 's|^\./||' | LC_ALL=C sort)
}

# print_licences TITLE DIR fails if DIR has none: such code must not be shipped unnoticed.
print_licences() {
	local files file
	files=$(licence_files "$2")
	[ -n "$files" ] || die "found no licence for $1 in $2"
	while read -r file; do print_notice "$1: $file" "$2/$file"; done <<<"$files"
}

# third_party_licences [NOTICE_FILE...] prints them for the system that GOOS names.
third_party_licences() {
	local modules module release dir file goroot
	modules=$(go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' \
		./cmd/desktop ./cmd/ballast | LC_ALL=C sort -u)
	goroot=$(go env GOROOT)

	cat packaging/third-party.txt
	print_licences "$glpk" "$glpk_source/src"
	print_notice "$glpk: zlib" "$glpk_source/src/zlib/README"
	# Homebrew keeps Go's licence one folder up.
	[ -f "$goroot/LICENSE" ] || goroot=$goroot/..
	print_notice Go "$goroot/LICENSE"
	while read -r module release dir; do print_licences "$module $release" "$dir"; done <<<"$modules"
	for file; do print_notice "$(basename "$(dirname "$file")")" "$file"; done
}
