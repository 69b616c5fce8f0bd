#!/usr/bin/env bash
# The desktop starts this at login. The tests run their commands in the environment that it got.
unset DESKTOP_AUTOSTART_ID GIO_LAUNCHED_DESKTOP_FILE GIO_LAUNCHED_DESKTOP_FILE_PID DESKTOP_STARTUP_ID XDG_ACTIVATION_TOKEN
export -p >"$XDG_RUNTIME_DIR/env.new"
mv "$XDG_RUNTIME_DIR/env.new" "$XDG_RUNTIME_DIR/env"
