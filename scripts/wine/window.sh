# Drives ballast-desktop.exe by keyboard, as far as an exported workbook and figure.
# shellcheck shell=bash disable=SC2154 # the folders come from check, and work from wine.sh

# Seconds for software OpenGL to draw a page, and for Wine to notice the clipboard.
drawing=3

titled() { xdotool search --onlyvisible --name "$1"; }

untitled() { ! titled "$1"; }

# press TITLE KEY... sends keys to the window whose title matches.
press() {
	local title=$1
	shift
	wait_for "a window titled \"$title\"" titled "$title"
	xdotool windowactivate --sync "$(titled "$title" | head -n 1)"
	xdotool key --delay 100 "$@"
}

# export_by_dialog KEY TITLE FILE saves into the unzipped folder through the Windows file dialog.
export_by_dialog() {
	press ' - Ballast$' "$1"
	wait_for "the dialog \"$2\"" titled "$2"
	sleep $drawing
	# The path is pasted, because Wine drops the letters that xdotool's keyboard lacks.
	printf '%s' "$windows_folder\\$3" | xclip -selection clipboard 2>>"$work/wine.log"
	sleep $drawing
	press "$2" ctrl+v
	sleep $drawing
	screenshot "export-${3##*.}"
	press "$2" Return
	wait_for "$3" test -s "$folder/$3"
}

check_window() {
	start_display
	local home="$folder/Réglages"
	BALLAST_HOME="$windows_folder\\${home##*/}" wine "$folder/ballast-desktop.exe" --example >>"$work/wine.log" 2>&1 &
	wait_for "the window" titled ' - Ballast$'
	sleep $drawing
	screenshot opened
	pass "the window opens"

	press ' - Ballast$' ctrl+r
	wait_for "the run to start" titled '^Running'
	wait_for "the run to end" untitled '^Running'
	sleep $drawing
	screenshot results
	pass "it runs the example"

	export_by_dialog ctrl+shift+e 'Export the results workbook' 'from the window.xlsx'
	check_workbook "$folder/from the window.xlsx"
	pass "it exports the workbook"
	# The summary has no figure; the next page of the results has.
	press ' - Ballast$' ctrl+Next
	sleep $drawing
	export_by_dialog ctrl+e 'Export the figure' 'from the window.png'
	convert "$folder/from the window.png" "$work/figure.png"
	pass "it exports a figure"

	! grep -E '^(panic|fatal error|Exception)' "$home/crash.log" || die "the crash log reports a failure"
	stop_everything
}

# A display without GLX stands for a remote desktop.
check_no_opengl() {
	local title='Ballast cannot open its window' program status=0
	start_display -extension GLX
	windows "$folder/ballast-desktop.exe" &
	program=$!
	wait_for "the message about OpenGL" titled "$title"
	sleep $drawing
	screenshot no-opengl
	press "$title" Return
	wait $program || status=$?
	[ $status = 4 ] || die "without OpenGL the program ended with status $status, not 4"
	pass "without OpenGL, it says so"
	stop_everything
}
