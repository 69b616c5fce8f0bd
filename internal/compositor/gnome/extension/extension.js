// Snapfall's GNOME Shell extension. The Go package in the folder above is its only client.
//
// It stays loaded on the lock screen so that it can answer "locked". If it were gone, Snapfall would try the portal.

import * as Config from 'resource:///org/gnome/shell/misc/config.js';
import {Extension} from 'resource:///org/gnome/shell/extensions/extension.js';

import {Keys} from './keys.js';
import {SelectorInput} from './selector.js';
import {Service} from './service.js';

export default class SnapfallExtension extends Extension {
	/** @type {{destroy(): void}[]} */
	#parts = [];

	enable() {
		// The Shell's own check of the version can be turned off.
		const [major] = Config.PACKAGE_VERSION.split('.');
		if (!this.metadata['shell-version'].includes(major)) {
			return;
		}
		this.#parts.push(new Service(this.path));
		this.#parts.push(new Keys());
		this.#parts.push(new SelectorInput());
	}

	disable() {
		for (const part of this.#parts) {
			part.destroy();
		}
		this.#parts = [];
	}
}
