# shellcheck shell=bash disable=SC2154 # session.sh reads this file, and sets size
# The sessions of GNOME.

start_gnome() {
	as_desktop GNOME wayland
	# With software rendering the shell turns its animations off. A newer one can be kept from that.
	local animations
	animations=$(gnome-shell --help | grep -o -- --force-animations || true)
	write_once .config/systemd/user/org.gnome.Shell@wayland.service.d/nested.conf <<-END
		[Service]
		Environment=DISPLAY=:77 MUTTER_DEBUG_DUMMY_MODE_SPECS=$size
		ExecStart=
		ExecStart=/usr/bin/gnome-shell --nested --wayland $animations
		StandardError=append:%h/.compositor.log
	END
	# A test that locks the screen makes this file. The shell has a lock screen only under its own display manager.
	if [[ -e $HOME/.can-lock ]]; then
		mock_display_manager
	fi
	# Without this file, the shell tells at every login that only its own display manager can lock the screen.
	write_once .local/share/gnome-shell/lock-warning-shown </dev/null
	start_systemd
	# Without this unit the shell starts IBus by itself. GNOME 43 then runs JavaScript in a forked child, which can hang.
	local ibus=org.freedesktop.IBus.session.GNOME.service
	if [[ ! -e /usr/lib/systemd/user/$ibus ]]; then
		systemd-run --user --unit "$ibus" --remain-after-exit true
	fi
	gsettings set org.gnome.shell welcome-dialog-last-shown-version "'999'"
	gsettings set org.gnome.desktop.session idle-delay 0
	gsettings set org.gnome.desktop.interface cursor-blink false
	gnome-session --session=gnome
}

# mock_display_manager stands in for GDM, as far as telling its version.
mock_display_manager() {
	local name=org.gnome.DisplayManager path=/org/gnome/DisplayManager/Manager
	python3 -m dbusmock --system "$name" "$path" "$name.Manager" >/dev/null 2>&1 &
	gdbus wait --system --timeout 60 "$name"
	gdbus call --system -d "$name" -o "$path" -m org.freedesktop.DBus.Mock.AddProperty \
		"$name.Manager" Version "<'48.0'>" >/dev/null
}
