// Decides whether a call comes from the Snapfall that was installed with this extension.

import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {Refusal} from './refusal.js';

/** The kernel adds this to a process's executable once an upgrade has replaced the file. */
const DELETED = ' (deleted)';

/**
 * Throws unless the caller is Snapfall. Nothing is remembered, since a process can become another program.
 *
 * @param {Gio.DBusMethodInvocation} invocation
 * @param {string} extensionFolder
 */
export async function checkCaller(invocation, extensionFolder) {
	const program = installedProgram(extensionFolder);
	const [reply, fdList] = await askCredentials(invocation);
	const fds = fdList?.steal_fds() ?? [];
	try {
		const [credentials] = /** @type {[Record<string, number | undefined>]} */ (reply.recursiveUnpack());
		const {ProcessID: pid, UnixUserID: uid, ProcessFD: pidfdIndex} = credentials;
		const isOurUser = uid === new Gio.Credentials().get_unix_user();
		if (pid === undefined || !isOurUser || !runsProgram(pid, program)) {
			throw new Refusal('NotSnapfall', `it answers only ${program}`);
		}
		// This comes last: a process that still lives cannot have lost its number while /proc was read.
		if (pidfdIndex !== undefined && !isAlive(fds[pidfdIndex], pid)) {
			throw new Refusal('NotSnapfall', 'the process that connected to the bus has ended');
		}
	} finally {
		fds.forEach(fd => GLib.close(fd));
	}
}

/**
 * @param {Gio.DBusMethodInvocation} invocation
 * @returns {Promise<[GLib.Variant, Gio.UnixFDList | null]>}
 */
function askCredentials(invocation) {
	const bus = invocation.get_connection();
	const sender = new GLib.Variant('(s)', [invocation.get_sender() ?? '']);
	return new Promise((resolve, reject) => {
		bus.call_with_unix_fd_list(
			'org.freedesktop.DBus', '/org/freedesktop/DBus', 'org.freedesktop.DBus', 'GetConnectionCredentials',
			sender, null, Gio.DBusCallFlags.NONE, -1, null, null,
			(_bus, result) => {
				try {
					resolve(bus.call_with_unix_fd_list_finish(result));
				} catch {
					reject(new Refusal('NotSnapfall', 'the bus does not know the caller'));
				}
			});
	});
}

/**
 * Returns the path of the program. install.sh records it, since the data folder may lie anywhere.
 *
 * @param {string} extensionFolder is DATA/gnome-shell/extensions/UUID
 * @returns {string}
 */
function installedProgram(extensionFolder) {
	const data = GLib.canonicalize_filename('../../..', extensionFolder);
	const record = `${data}/snapfall/installed`;
	if (GLib.file_test(record, GLib.FileTest.IS_REGULAR)) {
		return readText(record).split('\n')[0];
	}
	return GLib.canonicalize_filename('../bin/snapfall', data);
}

/**
 * @param {number} pid
 * @param {string} program
 * @returns {boolean}
 */
function runsProgram(pid, program) {
	try {
		// In a sandbox, any file can have any path, and the real program can be given other libraries.
		if (GLib.file_read_link(`/proc/${pid}/ns/mnt`) !== GLib.file_read_link('/proc/self/ns/mnt')) {
			return false;
		}
		const installed = identify(program);
		const running = identify(`/proc/${pid}/exe`);
		if (running.file === installed.file) {
			return true;
		}
		const path = GLib.file_read_link(`/proc/${pid}/exe`);
		return path.endsWith(DELETED) &&
			identify(path.slice(0, -DELETED.length)).file === installed.file &&
			running.origin === installed.origin;
	} catch {
		// The process has ended or hides itself, or the program is not installed.
		return false;
	}
}

/**
 * @param {string} path
 * @returns {{file: string, origin: string}} origin is the same for files of one owner on one device
 */
function identify(path) {
	const info = Gio.File.new_for_path(path).query_info('unix::device,unix::inode,unix::uid', 0, null);
	const device = info.get_attribute_as_string('unix::device');
	return {
		file: `${device}:${info.get_attribute_as_string('unix::inode')}`,
		origin: `${device}:${info.get_attribute_as_string('unix::uid')}`,
	};
}

/**
 * @param {number} pidfd stands for one process, whatever becomes of its number
 * @param {number} pid
 * @returns {boolean}
 */
function isAlive(pidfd, pid) {
	return readText(`/proc/self/fdinfo/${pidfd}`).split('\n').includes(`Pid:\t${pid}`);
}

/**
 * @param {string} path
 * @returns {string}
 */
function readText(path) {
	const [, bytes] = GLib.file_get_contents(path);
	return new TextDecoder().decode(bytes);
}
