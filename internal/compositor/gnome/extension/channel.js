import Gio from 'gi://Gio';
import GLib from 'gi://GLib';

import {Refusal} from './refusal.js';

/** A caller that stops reading is given up after this many seconds. */
const WRITE_TIMEOUT = 10;

/**
 * One end of a socket pair that came with a call. Pixels and titles go through it and not through the bus, where a
 * monitor would see them. Such a monitor gets a copy of this end, from which nothing can be read.
 */
export class Channel {
	#socket;
	#connection;

	/** @param {Gio.DBusMethodInvocation} invocation */
	constructor(invocation) {
		const [fd, ...others] = invocation.get_message().get_unix_fd_list()?.steal_fds() ?? [];
		others.forEach(other => GLib.close(other));
		if (fd === undefined) {
			throw new Refusal('Failed', 'the call came without a socket');
		}
		try {
			this.#socket = Gio.Socket.new_from_fd(fd);
		} catch {
			GLib.close(fd);
			throw new Refusal('Failed', 'the descriptor is not a socket');
		}
		this.#socket.set_timeout(WRITE_TIMEOUT);
		this.#socket.set_blocking(false);
		this.#connection = this.#socket.connection_factory_create_connection();
	}

	/**
	 * Writes all bytes, without ever blocking the Shell.
	 *
	 * @param {GLib.Bytes} bytes
	 */
	async write(bytes) {
		const size = bytes.get_size();
		let written = 0;
		while (written < size) {
			written += await this.#writeSome(slice(bytes, written, size - written));
		}
	}

	/**
	 * @param {GLib.Bytes} bytes
	 * @returns {Promise<number>}
	 */
	#writeSome(bytes) {
		const stream = this.#connection.get_output_stream();
		return new Promise((resolve, reject) => {
			stream.write_bytes_async(bytes, GLib.PRIORITY_DEFAULT, null, (_stream, result) => {
				try {
					resolve(stream.write_bytes_finish(result));
				} catch (error) {
					reject(error);
				}
			});
		});
	}

	/** Sends one byte. A reader that is behind has some waiting already. */
	wake() {
		try {
			this.#socket.send(new Uint8Array(1), null);
		} catch {
			// The socket is full, or the reader has gone.
		}
	}

	/** @returns {boolean} whether either end is closed */
	isAbandoned() {
		return this.#socket.is_closed() || this.#socket.condition_check(GLib.IOCondition.HUP) !== 0;
	}

	close() {
		if (this.#socket.is_closed()) {
			return;
		}
		// Unlike closing, this ends the stream even if another process has a copy of the descriptor.
		try {
			this.#socket.shutdown(true, true);
		} catch {
			// It is not connected.
		}
		this.#socket.close();
	}
}

/**
 * @param {GLib.Bytes} bytes
 * @param {number} offset
 * @param {number} length
 * @returns {GLib.Bytes} a part of them, which is not copied
 */
function slice(bytes, offset, length) {
	// This is a method in the GLib of GNOME 48, and a constructor in that of GNOME 50.
	if (typeof bytes.new_from_bytes === 'function') {
		return bytes.new_from_bytes(offset, length);
	}
	return Reflect.get(GLib.Bytes, 'new_from_bytes')(bytes, offset, length);
}
