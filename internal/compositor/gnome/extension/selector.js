// Lets Snapfall's selector have the pointer and the keyboard, which the overview and the Shell's menus would keep.
// By then Snapfall has its picture of them.

import * as Main from 'resource:///org/gnome/shell/ui/main.js';
import {PopupMenuBase} from 'resource:///org/gnome/shell/ui/popupMenu.js';

import {isSelectorInput} from './scene.js';

export class SelectorInput {
	#handler = global.display.connect('window-created', (_display, window) => {
		if (isSelectorInput(window) && !Main.sessionMode.isLocked) {
			closeMenuAndOverview();
		}
	});

	destroy() {
		global.display.disconnect(this.#handler);
	}
}

function closeMenuAndOverview() {
	const grabbing = global.stage.get_grab_actor();
	const owner = grabbing && Reflect.get(grabbing, '_delegate');
	if (owner instanceof PopupMenuBase) {
		owner.close();
	}
	Main.overview.hide();
}
