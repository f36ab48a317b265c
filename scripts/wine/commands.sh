# Runs ballast.exe on several workers, and compares its answers with known ones.
# shellcheck shell=bash disable=SC2154 # the folders come from check, and work from wine.sh

reference=$root/../shared/data

# ballast ARGUMENT... runs in the unzipped folder.
ballast() {
	(cd "$folder" && windows ./ballast.exe "$@") || die "ballast $* failed: $(tail -n 5 "$work/wine.log")"
}

# expect JSON FIELD VALUE TOLERANCE WHAT compares with a relative tolerance.
expect() {
	local found
	found=$(jq -e ".$2 | numbers" <<<"$1") || die "$5: there is no $2"
	jq -en "(($found) - ($3) | fabs) <= $4 * ($3 | fabs)" >/dev/null || die "$5: $2 is $found, not $3"
	pass "$5: $2 = $found"
}

# check_workbook FILE fails unless it is whole and has its summary and charts.
check_workbook() {
	unzip -tqq "$1" || die "$1 is damaged"
	[[ $(unzip -p "$1" xl/workbook.xml) == *'name="Summary"'* ]] || die "$1 has no Summary sheet"
	[[ $(unzip -Z1 "$1") == *xl/charts/* ]] || die "$1 has no chart"
}

# check_briefing STEM fails unless the memo and the slides hold their text.
check_briefing() {
	unzip -tqq "$1.docx" word/document.xml || die "$1.docx is damaged"
	unzip -tqq "$1.pptx" ppt/slides/slide1.xml || die "$1.pptx is damaged"
}

# check_utopia checks each of its reference values.
check_utopia() {
	local model ranges flags quantity value tolerance rows command asked='' answer
	rows=$(grep '^[^,]*utopia' "$reference/expected.csv" | tr -d '\r')
	while IFS=, read -r model ranges flags quantity value tolerance; do
		case $quantity in
		held.*) command='solve --hold' ;;
		*.*) command=stress ;;
		*) command=solve ;;
		esac
		if [ "$command $model $flags" != "$asked" ]; then
			asked="$command $model $flags"
			cp -f "$reference/$model" "$folder/modèle un.${model##*.}"
			[ -z "$ranges" ] || cp -f "$reference/$ranges" "$folder/coûts.xlsx"
			# shellcheck disable=SC2086 # command and flags are lists of words
			answer=$(ballast $command "$windows_folder\\modèle un.${model##*.}" \
				${ranges:+--uncertainty coûts.xlsx} $flags --workers 4 --json)
		fi
		expect "$answer" "$quantity" "$value" "$tolerance" "$asked"
	done <<<"$rows"
}

# check_example needs no reference: workers must not change a result, nor a trip through a file.
check_example() {
	local one several field file
	one=$(ballast stress --draws 200 --workers 1 --json)
	several=$(ballast stress --draws 200 --workers 4 --json)
	for field in {naive,robust}.{mean,sd}; do
		expect "$several" "$field" "$(jq ".$field" <<<"$one")" 0 "the example on four workers and on one"
	done

	one=$(ballast solve --json)
	ballast study --draws 200 --workers 4 --out 'résultats 1' >/dev/null
	check_workbook "$folder/résultats 1/results.xlsx"
	check_briefing "$folder/résultats 1/briefing"
	jq -e .choice "$folder/résultats 1/summary.json" >/dev/null || die "the study chose no plan"
	pass "the example's study"
	for file in 'modèle deux.xlsx' 'étude.ballast'; do
		ballast convert "$file" >/dev/null
		expect "$(ballast solve "$file" --json)" objective "$(jq .objective <<<"$one")" 1e-6 "the example as $file"
	done
}

check_commands() {
	[[ $(ballast --version) == *"$release"* ]] || die "ballast --version does not say $release"
	pass "ballast.exe is version $release"
	if [ -f "$reference/expected.csv" ]; then
		check_utopia
	else
		say "../shared/data is absent, so utopia is left out"
	fi
	check_example
}
