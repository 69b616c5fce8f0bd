# shellcheck shell=bash disable=SC2154 # session.sh reads this file, and sets size
# The sessions of sway.

start_sway() {
	as_desktop sway wayland
	# The stock file, less a wallpaper that is not installed.
	{
		grep -v '^output \* bg' /etc/sway/config
		echo "output * mode $size bg #3b5b75 solid_color"
		echo 'exec dbus-update-activation-environment --all'
		echo 'exec bash /rig/save-environment.sh'
	} | write_once .config/sway/config
	start_bus
	DISPLAY=:77 WLR_BACKENDS=x11 WLR_RENDERER=pixman sway
}
