/** An error that the caller gets under a D-Bus name of its own. */
export class Refusal extends Error {
	/**
	 * @param {'NotSnapfall' | 'Locked' | 'WindowGone' | 'Failed'} kind
	 * @param {string} message
	 */
	constructor(kind, message) {
		super(message);
		this.busName = `app.snapfall.Shell1.Error.${kind}`;
	}
}
