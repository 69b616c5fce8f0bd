// Package notify shows and withdraws desktop notifications.
package notify

import "time"

// Lifetime is how long a notice stays on the screen.
const Lifetime = 10 * time.Second
