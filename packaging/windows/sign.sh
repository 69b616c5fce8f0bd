#!/bin/sh
# Signs a Windows program in place. It is a script because makensis must run it too, on the uninstaller.
set -eu
program=$1
set -- -pkcs12 "$SNAPFALL_SIGN_CERTIFICATE" -h sha256 -n Snapfall -in "$program" -out "$program.signed"
[ -z "${SNAPFALL_TIMESTAMP_URL:-}" ] || set -- "$@" -ts "$SNAPFALL_TIMESTAMP_URL"
# printf is built into the shell, so the password is on no command line.
printf '%s\n' "${SNAPFALL_SIGN_PASSWORD:-}" | osslsigncode sign -readpass /dev/stdin "$@"
mv "$program.signed" "$program"
