/** @import {Channel} from './channel.js' */

/** Wakes the callers that follow the windows when one gets the focus, is minimised or closes. */
export class Watchers {
	/** @type {Set<Channel>} */
	#channels = new Set();
	#displayHandler = global.display.connect('notify::focus-window', () => this.#wake());
	#managerHandlers = [
		global.window_manager.connect('minimize', () => this.#wake()),
		global.window_manager.connect('destroy', () => this.#wake()),
	];

	/** @param {Channel} channel */
	add(channel) {
		this.#channels.add(channel);
	}

	#wake() {
		for (const channel of this.#channels) {
			if (channel.isAbandoned()) {
				channel.close();
				this.#channels.delete(channel);
			} else {
				channel.wake();
			}
		}
	}

	destroy() {
		global.display.disconnect(this.#displayHandler);
		this.#managerHandlers.forEach(handler => global.window_manager.disconnect(handler));
		this.#channels.forEach(channel => channel.close());
	}
}
