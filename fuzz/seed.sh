#!/bin/sh
# Fills corpus/ from the recorded cases, in the form that `Input::new` reads.
set -eu
cd "$(dirname "$0")"
mkdir -p corpus/decoder corpus/tape corpus/parser corpus/transpiler corpus/interpreter

for file in ../tests/cases/*/*.fcl ../tests/forms/*/*.fcl ../tests/forms/*/*.bin; do
    folder=${file%/*}
    dialect=${folder##*/}
    name=$dialect-${file##*/}
    case $dialect in
        focal68) digit=0 ;;
        focal69) digit=1 ;;
        focal69-4word) digit=2 ;;
        focal71) digit=3 ;;
        focal10) digit=4 ;;
        bk) digit=5 ;;
    esac
    { printf '%s\000' $digit; cat "$file"; } | tee "corpus/parser/$name" >"corpus/transpiler/$name"
    # 7 lets the file choose its dialect.
    { printf '7\000'; cat "$file"; } >"corpus/decoder/$name"
    {
        printf '%s\000' $digit
        cat "$file"
        printf '\001\002'
        if [ -f "${file%.*}.in" ]; then cat "${file%.*}.in"; fi
    } >"corpus/interpreter/$name"
    case $name in
        *.bin) { printf '7\000'; cat "$file"; } >"corpus/tape/$name" ;;
        # Switch 2 has the check make an image of these lines.
        bk-*) { printf '7\002'; LC_ALL=C sed 's/^[0-9. ]*//' "$file"; } >"corpus/tape/$name" ;;
    esac
done
