#!/usr/bin/env bash
# Runs one login as the first process of new mount, PID and network namespaces, and ends when its input does.
# usage: boot.sh ROOTS LAYER SESSION STATE X_SOCKET UID SIZE CGROUP
set -euo pipefail
roots=$1 layer=$2 session=$3 state=$4 x_socket=$5 uid=$6 size=$7 cgroup=$8
root=$state/root

# What the login changes outside the home folder is kept in memory, and is gone with it.
mkdir -p "$root" "$state/changes"
mount -t tmpfs tmpfs "$state/changes"
mkdir "$state/changes/"{upper,work}
layers=$roots/$layer
# Only a whole system has this link.
if [[ ! -L $layers/bin ]]; then
	layers+=:$roots/base
fi
mount -t overlay overlay "$root" -o "lowerdir=$layers,upperdir=$state/changes/upper,workdir=$state/changes/work"

mount -t proc proc "$root/proc"
mount -t sysfs -o ro sysfs "$root/sys"
for folder in run tmp dev; do
	mount -t tmpfs -o mode=755 tmpfs "$root/$folder"
done
# The desktop gets none of the machine's screens, keyboards or sound cards.
for device in null zero full random urandom tty; do
	touch "$root/dev/$device"
	mount --bind "/dev/$device" "$root/dev/$device"
done
mkdir "$root/dev/pts"
mount -t devpts -o newinstance,ptmxmode=666 devpts "$root/dev/pts"
ln -s pts/ptmx "$root/dev/ptmx"
ln -s /proc/self/fd "$root/dev/fd"
install -d -m 1777 "$root"/{tmp,dev/shm,tmp/.X11-unix,tmp/.ICE-unix}
install -d "$root"/{run/dbus,home/user,rig}
install -d -m 700 -o "$uid" -g "$uid" "$root/run/user/$uid"
chown -R "$uid:$uid" "$state/home"
mount --bind "$state/home" "$root/home/user"
mount --bind "$state/box" "$root/rig"
touch "$root/tmp/.X11-unix/X77"
mount --bind "$x_socket" "$root/tmp/.X11-unix/X77"

# systemd's user manager needs a control group of its own, whose path the portal reads to name a program.
mount -t cgroup2 cgroup2 "$root/sys/fs/cgroup"
mkdir -p "$root/sys/fs/cgroup/$cgroup"
echo 0 >"$root/sys/fs/cgroup/$cgroup/cgroup.procs"
umount "$root/sys/fs/cgroup"

exec unshare --cgroup chroot "$root" env -i PATH=/usr/bin:/usr/sbin LANG=C.UTF-8 \
	bash /rig/init.sh "$session" "$uid" "$size"
