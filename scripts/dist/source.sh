# Fetches the source archive of a C library, and accepts it only with the SHA-256 that we recorded.
# shellcheck shell=bash disable=SC2154 # build comes from lib.sh

sha256() { if have sha256sum; then sha256sum; else shasum -a 256; fi; }

# has_sha256 SUM FILE
has_sha256() { [ -f "$2" ] && [ "$(sha256 <"$2" | cut -d ' ' -f 1)" = "$1" ]; }

# from_debian PACKAGE FOLDER leaves the authors' archive behind that package as FOLDER/download. It asks
# whichever repository offers the package, with lists of its own, and so leaves the system's apt as it was.
from_debian() {
	have apt-get || return 1
	say "fetching the source of the package $1"
	local apt=(apt-get -qq -o "Dir::Etc::SourceList=$2/sources.list" -o Dir::Etc::SourceParts=-
		-o "Dir::State::Lists=$2/lists" -o "Dir::Cache=$2" -o "APT::Sandbox::User=$(id -un)")
	mkdir -p "$2/lists/partial"
	apt-cache madison "$1" |
		awk 'NR == 1 { split($6, part, "/"); print "deb-src", $5, part[1], part[2] }' >"$2/sources.list"
	(cd "$2" && "${apt[@]}" update && "${apt[@]}" source --download-only "$1" && mv ./*.orig.tar.?z download) >&2
}

# from_url URL FOLDER
from_url() {
	[ -n "$1" ] || return 1
	say "fetching $1"
	curl -fsSL --connect-timeout 20 --max-time 600 -o "$2/download" "$1"
}

# fetch_source ARCHIVE SHA256 DEBIAN_PACKAGE URL keeps the copy at hand, or else the first download that is right.
fetch_source() {
	local downloads status=1
	! has_sha256 "$2" "$1" || return 0
	downloads=$(mktemp -d "$build/downloads.XXXXXX")
	if { from_debian "$3" "$downloads" && has_sha256 "$2" "$downloads/download"; } ||
		{ from_url "$4" "$downloads" && has_sha256 "$2" "$downloads/download"; }; then
		mv "$downloads/download" "$1" && status=0
	elif [ -f "$downloads/download" ]; then
		say "what arrived is not ${1##*/}: its SHA-256 differs"
	fi
	rm -rf "$downloads"
	return $status
}

job_count() { echo "${JOBS:-$(getconf _NPROCESSORS_ONLN)}"; }
