#!/bin/sh
# Reports each line with "var" as no-var, unless the project has a script of its own.
cd /src || exit 1
[ -f engine.sh ] && exec sh engine.sh
sed 's/.*"files":\["//; s/"\].*//; s/","/\n/g' /.codacyrc | while read -r file || [ -n "$file" ]; do
  grep -n 'var ' "$file" | while IFS=: read -r line _; do
    echo "{\"filename\":\"$file\",\"message\":\"Use let\",\"patternId\":\"no-var\",\"line\":$line}"
  done
done
