// What script.js uses of KWin's scripting interface. A member that only some versions have is read only there.

interface Rect {
	x: number;
	y: number;
	width: number;
	height: number;
}

interface Signal<Arguments extends unknown[]> {
	connect(listener: (...values: Arguments) => void): void;
}

interface VirtualDesktop {
	id: string;
}

interface KWinWindow {
	internalId: object;
	transientFor: KWinWindow | null;
	caption: string;
	captionNormal?: string;
	resourceClass: string;
	resourceName: string;
	pid: number;
	windowId?: number;
	stackingOrder: number;
	layer: number;
	opacity: number;
	frameGeometry: Rect;
	bufferGeometry: Rect;
	clientGeometry?: Rect;
	output: object;
	desktops: ArrayLike<VirtualDesktop>;
	x11DesktopIds: ArrayLike<number>;
	activities: ArrayLike<string>;
	minimizedChanged: Signal<[]>;

	active: boolean;
	appletPopup: boolean;
	criticalNotification: boolean;
	deleted: boolean;
	desktopWindow: boolean;
	dialog: boolean;
	dndIcon: boolean;
	dock: boolean;
	excludeFromCapture?: boolean;
	fullScreen: boolean;
	hidden: boolean;
	inputMethod?: boolean;
	managed: boolean;
	maximizable: boolean;
	minimized: boolean;
	move: boolean;
	moveable: boolean;
	notification: boolean;
	onAllDesktops: boolean;
	onScreenDisplay: boolean;
	outline: boolean;
	popupWindow: boolean;
	shade?: boolean;
	skipTaskbar: boolean;
	tooltip: boolean;
	transient: boolean;
}

declare const workspace: {
	currentActivity: string;
	currentDesktop: number | VirtualDesktop;
	cursorPos: { x: number; y: number };
	clientArea(option: number, window: KWinWindow): Rect;

	// KWin 5.
	clientList?(): ArrayLike<KWinWindow>;
	activeClient: KWinWindow | null;
	clientAdded: Signal<[KWinWindow]>;
	clientRemoved: Signal<[KWinWindow]>;
	clientActivated: Signal<[KWinWindow | null]>;

	// KWin 6.
	stackingOrder: ArrayLike<KWinWindow>;
	activeWindow: KWinWindow | null;
	currentDesktopForScreen?(output: object): VirtualDesktop | null;
	windowAdded: Signal<[KWinWindow]>;
	windowRemoved: Signal<[KWinWindow]>;
	windowActivated: Signal<[KWinWindow | null]>;
};

declare const KWin: { MaximizeArea: number };

declare function callDBus(
	service: string,
	path: string,
	interfaceName: string,
	method: string,
	argument: string,
	onReply?: (reply: boolean) => void,
): void;

/** The type request of script_linux.go. */
declare const request: {
	task: 'list' | 'activate' | 'watch';
	handle: string;
	name: string;
	service: string;
	path: string;
	interface: string;
};
