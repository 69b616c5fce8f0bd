#!/bin/sh
# Installs Snapfall for one user. A copy of this script, named uninstall.sh, removes it again.
set -eu
umask 022

fail() {
	printf '%s: %s\n' "${0##*/}" "$1" >&2
	exit "${2:-1}"
}

# Sets where things go. The record lists each installed file, the program first; nothing else is ever removed.
locate() {
	user_data=$HOME/.local/share
	case ${XDG_DATA_HOME:-} in /*) user_data=$XDG_DATA_HOME ;; esac
	bin=$HOME/.local/bin data=$user_data
	case $prefix in
	'') ;;
	/*) bin=${prefix%/}/bin data=${prefix%/}/share ;;
	*) bin=$PWD/${prefix%/}/bin data=$PWD/${prefix%/}/share ;;
	esac
	case $bin$data in *[[:cntrl:]]*) fail "a menu entry cannot name a folder with a control character; choose another --prefix" ;; esac
	own=$data/snapfall
}

# Writes standard input to a file by renaming, which works even while the old program runs.
put() {
	mkdir -p "${1%/*}"
	partial=$1.partial
	cat >"$partial"
	chmod "$2" "$partial"
	mv -f "$partial" "$1"
}

# Prints a menu entry with the program's whole path, since a desktop's PATH may lack its folder.
with_path() {
	command=$bin/snapfall
	case $command in *[!A-Za-z0-9/._+-]*)
		# Escaped twice: as an argument, and then as a string in the file.
		command=\"$(printf '%s\n' "$command" | sed -e 's/["`$\\]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g')\"
		;;
	esac
	# GLib looks for the program before it turns %% into %.
	case $command in *%*) command="nice -n 0 $command" ;; esac
	while IFS= read -r line; do
		case $line in Exec=/usr/bin/snapfall*) line=Exec=$command${line#Exec=/usr/bin/snapfall} ;; esac
		printf '%s\n' "$line"
	done
}

# Prints where KWin needs a hidden entry, or nothing if the menu entry lets the program take screenshots.
# KWin reads only the folders that the session searches, and does not undo the escapes of a menu entry.
kwin_entry_path() {
	# Each prefix has its own.
	name=app.snapfall.Snapfall.kwin$(printf '%s' "$bin" | cksum | cut -d' ' -f1).desktop
	case :$user_data:${XDG_DATA_DIRS:-/usr/local/share:/usr/share}: in
	*:"$data":* | *:"$data"/:*)
		case $bin in *[\"\`\$\\%]*) printf '%s\n' "$data/applications/$name" ;; esac
		;;
	*) printf '%s\n' "$user_data/applications/$name" ;;
	esac
}

# Prints that entry. KWin splits Exec as Qt does, where three quotes stand for one.
kwin_entry() {
	cat <<-END
		[Desktop Entry]
		Type=Application
		Name=Snapfall
		Comment=Lets Snapfall take screenshots through KWin
		Icon=app.snapfall.Snapfall
		NoDisplay=true
		OnlyShowIn=KDE;
		Exec="$(printf '%s\n' "$bin/snapfall" | sed -e 's/"/"""/g' -e 's/\\/\\\\/g')"
		X-KDE-DBUS-Restricted-Interfaces=org.kde.KWin.ScreenShot2
	END
}

# Desktops notice new icons by the folder's date, unless a cache stands in the way.
refresh_icons() {
	[ -d "$data/icons/hicolor" ] || return 0
	touch "$data/icons/hicolor"
	if [ -f "$data/icons/hicolor/icon-theme.cache" ] && command -v gtk-update-icon-cache >/dev/null; then
		gtk-update-icon-cache -qft "$data/icons/hicolor" || true
	fi
}

install_files() {
	[ -f "$here/bin/snapfall" ] || fail "bin/snapfall is missing; unpack the whole archive and run the script there"
	[ "$(cd "$data" 2>/dev/null && pwd -P)" != "$here/share" ] || fail "this is the unpacked folder itself; choose another --prefix"
	partial=
	trap '[ -z "$partial" ] || rm -f "$partial"' EXIT
	mkdir -p "$bin" "$own" 2>/dev/null && [ -w "$bin" ] && [ -w "$own" ] || fail "cannot write to $bin and $own; choose another --prefix"

	# The new program is tried where it will live, before it replaces one that works.
	partial=$bin/snapfall.partial
	cp "$here/bin/snapfall" "$partial"
	chmod 755 "$partial"
	version=$("$partial" --version 2>&1) || fail "the program does not run here; install what it lacks: $version"

	shared=$(cd "$here/share" && find . -type f | cut -c3- | sort)
	for_kwin=$(kwin_entry_path)
	if [ -n "$for_kwin" ] && ! { mkdir -p "${for_kwin%/*}" 2>/dev/null && [ -w "${for_kwin%/*}" ]; }; then
		printf 'Cannot write to %s, so on Plasma screenshots will go through the portal.\n' "${for_kwin%/*}"
		for_kwin=
	fi
	listed=$(
		printf '%s\n' "$bin/snapfall"
		for name in $shared; do printf '%s\n' "$data/$name"; done
		[ -z "$for_kwin" ] || printf '%s\n' "$for_kwin"
	)
	if [ -f "$own/installed" ]; then
		while IFS= read -r path; do
			printf '%s\n' "$listed" | grep -qxF -e "$path" || rm -f "$path"
		done <"$own/installed"
	fi
	printf '%s\n' "$listed" >"$own/installed"
	mv -f "$partial" "$bin/snapfall"
	put "$own/uninstall.sh" 755 <"$here/install.sh"
	for name in $shared; do
		case $name in
		*.desktop) with_path <"$here/share/$name" | put "$data/$name" 644 ;;
		*) put "$data/$name" 644 <"$here/share/$name" ;;
		esac
	done
	[ -z "$for_kwin" ] || kwin_entry | put "$for_kwin" 644
	refresh_icons

	printf 'Installed %s as %s\nTo remove it, run %s\n' "$version" "$bin/snapfall" "$own/uninstall.sh"
	case :$PATH: in *:"$bin":*) ;; *) printf 'To use it by name in a terminal, add %s to PATH.\n' "$bin" ;; esac
	if "$bin/snapfall" status >/dev/null 2>&1; then
		echo "Snapfall is running. Quit it and start it again to use this version."
	fi
}

remove_files() {
	[ -f "$own/installed" ] || fail "nothing is installed in $data; give the --prefix that it was installed with"
	IFS= read -r program <"$own/installed"
	# It may be broken or gone, and that must not keep the rest from being removed.
	"$program" quit >/dev/null 2>&1 || true
	while IFS= read -r path; do rm -f "$path"; done <"$own/installed"
	rm -f "$own/installed" "$own/uninstall.sh"
	rmdir "$own" "$data/doc/snapfall" "$data/gnome-shell/extensions/snapfall@snapfall.app" 2>/dev/null || true
	refresh_icons
	echo "Removed Snapfall. Your screenshots and settings are where they were."
}

here=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd -P)
if [ "${0##*/}" = uninstall.sh ]; then
	[ $# -eq 0 ] || fail "this removes Snapfall, and takes no arguments" 2
	own=$here data=${here%/*}
	remove_files
	exit
fi

usage="usage: ${0##*/} [--prefix FOLDER] [--uninstall]"
action=install_files prefix=
while [ $# -gt 0 ]; do
	case $1 in
	--uninstall) action=remove_files ;;
	--prefix=?*) prefix=${1#*=} ;;
	--prefix)
		[ -n "${2:-}" ] || fail "--prefix needs a folder; $usage" 2
		prefix=$2
		shift
		;;
	-h | --help)
		printf '%s\nInstalls Snapfall into ~/.local, or removes it. Screenshots and settings are never touched.\n' "$usage"
		exit
		;;
	*) fail "unknown argument $1; $usage" 2 ;;
	esac
	shift
done
locate
$action
