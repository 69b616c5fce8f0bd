package secrets

// Kind says what a finding looks like.
type Kind uint8

// The kinds of finding.
const (
	Email Kind = iota + 1
	Phone
	Card
	IBAN
	IPAddress
	// Key is a key or token that is known by its shape or its randomness.
	Key
	// Password is a value that is known by its label, or by its place in a URL or a command.
	Password
	QRCode
)

// String returns the kind's name. Scripts rely on it, so it never changes.
func (k Kind) String() string {
	switch k {
	case Email:
		return "email"
	case Phone:
		return "phone"
	case Card:
		return "card"
	case IBAN:
		return "iban"
	case IPAddress:
		return "ip"
	case Key:
		return "key"
	case Password:
		return "password"
	case QRCode:
		return "qr"
	default:
		return "unknown"
	}
}
