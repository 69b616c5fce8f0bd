import GLib from 'gi://GLib';

import {Refusal} from './refusal.js';

/** @import {Channel} from './channel.js' */

/** How often the callers are looked for, in milliseconds. */
const SWEEP_INTERVAL = 250;

/**
 * Keeps what lasts from one call to the next, until its caller closes it or hangs up.
 *
 * @template {{destroy(): void}} Job
 */
export class Jobs {
	/** @type {Map<string, {job: Job, channel: Channel}>} */
	#open = new Map();
	#timer = 0;

	/**
	 * @param {Channel} channel
	 * @param {() => Job} start
	 * @returns {string} a name that no job of an earlier run of the extension has had
	 */
	add(channel, start) {
		const name = GLib.uuid_string_random();
		try {
			this.#open.set(name, {job: start(), channel});
		} catch (error) {
			channel.close();
			throw error;
		}
		this.#timer ||= GLib.timeout_add(GLib.PRIORITY_DEFAULT, SWEEP_INTERVAL, () => this.#sweep());
		return name;
	}

	/**
	 * @param {string} name
	 * @returns {Job}
	 */
	get(name) {
		const entry = this.#open.get(name);
		if (!entry) {
			throw new Refusal('Failed', 'it was restarted');
		}
		return entry.job;
	}

	/** @param {string} name */
	close(name) {
		const entry = this.#open.get(name);
		this.#open.delete(name);
		entry?.job.destroy();
		entry?.channel.close();
	}

	/** @returns {boolean} whether to go on */
	#sweep() {
		for (const [name, {channel}] of this.#open) {
			if (channel.isAbandoned()) {
				this.close(name);
			}
		}
		if (this.#open.size === 0) {
			this.#timer = 0;
		}
		return this.#timer !== 0;
	}

	destroy() {
		[...this.#open.keys()].forEach(name => this.close(name));
		if (this.#timer !== 0) {
			GLib.source_remove(this.#timer);
		}
	}
}
