# Points Go at the Windows cross-compiler and a GLPK built with it.
# shellcheck shell=bash disable=SC2154,SC2034 # shares its variables with the scripts that source it

mingw=x86_64-w64-mingw32

# use_mingw also sets $mingw_link, the flags that the C linker then needs.
use_mingw() {
	# __WOE__ selects GLPK's Windows code, which its configure script does not do for MinGW.
	build_glpk windows-amd64 --host=$mingw CC=$mingw-gcc CPPFLAGS=-D__WOE__=1

	# GLPK's folder goes in CPATH and the link's own flags. In CGO_CFLAGS it would become part of
	# the cache key of every cgo package, and each checkout would compile SQLite and GLFW anew.
	export GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=$mingw-gcc CPATH=$glpk_dir
	mingw_link="-static -L${glpk_dir#"$root"/}"
}
