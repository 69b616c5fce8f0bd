package launch

import "strings"

func (l Launcher) getenv(name string) string {
	for _, variable := range l.env {
		if value, ok := strings.CutPrefix(variable, name+"="); ok {
			return value
		}
	}
	return ""
}
