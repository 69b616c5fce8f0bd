#!/usr/bin/env bash
# Inside the root: installs Snapfall's package, starts the system's services, and logs the user in.
# When its input ends, it asks the user's programs to end, as a logout does.
# usage: init.sh SESSION UID SIZE
set -euo pipefail
session=$1 uid=$2 size=$3

echo "user:x:$uid:$uid::/home/user:/bin/bash" >>/etc/passwd
echo "user:x:$uid:" >>/etc/group
echo 5a1f5a1f5a1f5a1f5a1f5a1f5a1f5a1f >/etc/machine-id
echo "127.0.0.1 localhost $(</proc/sys/kernel/hostname)" >/etc/hosts
dpkg --install /rig/snapfall.deb

mount -t cgroup2 cgroup2 /sys/fs/cgroup
manager=/sys/fs/cgroup/user.slice/user-$uid.slice/user@$uid.service
mkdir -p /sys/fs/cgroup/init.scope "$manager" /run/systemd/system
echo 0 >/sys/fs/cgroup/init.scope/cgroup.procs
chown -R "$uid:$uid" "$manager"

dbus-daemon --config-file=/rig/system-bus.conf --fork
# The real logind needs a seat and a console.
python3 -m dbusmock --system --template logind >/dev/null 2>&1 &
gdbus wait --system --timeout 60 org.freedesktop.login1
# GNOME Shell has a lock screen only if it finds this folder of logind's. See gnome.sh.
if [[ -e /home/user/.can-lock ]]; then
	mkdir /run/systemd/seats
fi

(
	echo 0 >"$manager/cgroup.procs"
	cd /home/user
	exec setsid setpriv --reuid "$uid" --regid "$uid" --clear-groups \
		env HOME=/home/user USER=user LOGNAME=user SHELL=/bin/bash PATH=/usr/local/bin:/usr/bin:/bin \
		XDG_RUNTIME_DIR="/run/user/$uid" DBUS_SESSION_BUS_ADDRESS="unix:path=/run/user/$uid/bus" \
		bash /rig/session.sh "$session" "$size"
) </dev/null &

cat >/dev/null
pkill --uid "$uid" || true
for _ in {1..50}; do
	pgrep --uid "$uid" --runstates R,S,D >/dev/null || break
	sleep 0.1
done
